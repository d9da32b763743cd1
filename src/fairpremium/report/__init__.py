"""report.html: one file that opens offline, drawn from the published marts alone."""

from collections.abc import Sequence
from functools import cache
from importlib.metadata import version
from pathlib import Path

import duckdb

from fairpremium.answers import Answer, Facts
from fairpremium.answers.caveats import with_own_caveats
from fairpremium.caching import cache_path, cached_text
from fairpremium.publishing.output_folder import REPORT_NAME
from fairpremium.records import Record
from fairpremium.report.directory import packed_directory
from fairpremium.report.findings import gather_findings
from fairpremium.report.pages import template
from fairpremium.report.what_if import fund_year_script, packed_funds


@cache
def chart_library() -> str:
    """Vega and Vega-Lite as one script. It takes seconds to make, so it is kept."""
    from fairpremium.report.charts import vega_lite_version

    def bundle() -> str:
        import vl_convert

        script = vl_convert.javascript_bundle(vl_version=vega_lite_version())  # type: ignore[call-arg]
        return script.replace("</script", r"<\/script")

    return cached_text(cache_path("vega.js", vega_lite_version(), version("vl-convert-python")), bundle)


def prepare_report(rooms: Sequence[str] = ()) -> None:
    """Makes the parts that need no data, which a run does while dbt works."""
    from fairpremium.report.figures import picked_names, picked_spec

    chart_library()
    template(REPORT_NAME)
    for name in picked_names(rooms):
        picked_spec(name)


def write_report(
    warehouse: duckdb.DuckDBPyConnection,
    facts: Facts,
    answers: list[Answer],
    target: Path,
    premiums: Record | None = None,
) -> None:
    from fairpremium.report.figures import draw_figures

    findings = gather_findings(warehouse, facts, premiums)
    leading = findings["boards"][0]
    leading["answers"] = with_own_caveats(answers, leading["shared_caveats"])
    page = template(REPORT_NAME).render(
        **findings,
        facts=facts,
        what_if=packed_funds(warehouse, facts),
        fund_year=fund_year_script(),
        figures=draw_figures(warehouse, facts, findings["method"], findings["premiums"]),
        directory=packed_directory(warehouse, facts),
        library=chart_library(),
    )
    target.write_text(page, encoding="utf-8")
