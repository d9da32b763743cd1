"""`fairpremium docs`: dbt's documentation and lineage site as one file."""

from pathlib import Path

from fairpremium.building.dbt_process import dbt_process
from fairpremium.config.assumptions import defaults
from fairpremium.publishing.output_folder import open_output
from fairpremium.terminal.console import Progress

LINEAGE_NAME = "lineage.html"
GENERATE = ["docs", "generate", "--static", "--empty-catalog", "--no-compile"]


def write_lineage(out: Path, progress: Progress) -> Path:
    with open_output(out, progress.stage) as output:
        output.refuse_foreign([LINEAGE_NAME])
        progress.stage("Building the lineage site")
        with dbt_process(GENERATE, output.scratch, defaults()) as dbt:
            dbt.start()
            dbt.finish(progress.count)
        (output.scratch / "target" / "static_index.html").rename(output.staging / LINEAGE_NAME)
        output.publish()
    return out / LINEAGE_NAME
