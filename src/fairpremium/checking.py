"""`fairpremium check`: reads the input and builds only what says whether it makes sense and can be priced."""

from dataclasses import asdict
from pathlib import Path

import duckdb

from fairpremium.answers.input_findings import WORST_FIRST, by_check, refuse_errors
from fairpremium.building.dbt_process import dbt_process
from fairpremium.config.assumptions import Value
from fairpremium.errors import InputError
from fairpremium.inputs.loader import Loader
from fairpremium.publishing.export import write_csv
from fairpremium.records import Record
from fairpremium.scratch import Scratch
from fairpremium.terminal import input_findings, owners, preview, samples
from fairpremium.terminal.console import Progress, print_load_report
from fairpremium.terminal.summary import WHAT_PRICING_NEEDS

TABLE_FIELDS = ("files", "n_read", "n_used", "n_duplicates", "n_rejected", "n_left_out", "first_rejected", "guesses")


def _load(loader: Loader, database: Path, rejected: Path | None, is_printed: bool) -> None:
    shown = {}
    try:
        with Progress() as progress:
            progress.stage("Reading the input")
            loader.load(database, progress.detail)
        with duckdb.connect(database) as loaded:
            shown = {table.name: samples.sample_lines(loaded, table.name) for table in loader.report.tables}
            if rejected:
                rows = loaded.sql("from raw.rejected_rows order by table_name, file, line")
                write_csv(rows, rejected, loader.folder.originals())
    finally:
        if is_printed:
            print_load_report(loader.report, is_detailed=True, samples=shown)
            samples.print_guesses(loader.report)
    loader.refuse_wrong_data()


def _print_verdict(database: Path, is_simulated: bool) -> None:
    input_findings.print_findings(database)
    if preview.print_outlook(database):
        print(f"The {'simulated input' if is_simulated else 'input'} is ready to run.")
    else:
        print(f"The input was read, but nothing in it can be priced. {WHAT_PRICING_NEEDS}")


def check(
    loader: Loader, assumptions: dict[str, Value], rejected: Path | None, findings: Path | None, is_printed: bool
) -> Record:
    """Returns what it found. An InputError that it raises carries as much as was known, in `details`."""
    found: Record = {"is_simulated": loader.settings.simulated}
    with Scratch() as scratch, dbt_process(preview.BUILD, scratch, assumptions) as dbt:
        try:
            try:
                _load(loader, dbt.database, rejected, is_printed)
            finally:
                tables = {t.name: {name: asdict(t)[name] for name in TABLE_FIELDS} for t in loader.report.tables}
                found |= {"tables": tables, "warnings": loader.report.warnings}
            with Progress() as progress:
                progress.stage("Finding what can be priced")
                dbt.start()
                dbt.finish(progress.count)
            with duckdb.connect(dbt.database) as built:
                if findings:
                    write_csv(
                        built.sql(f"from input_checks order by {WORST_FIRST}"), findings, loader.folder.originals()
                    )
                found["findings"] = by_check(built, input_findings.FINDINGS_SHOWN, "true")
                found["owners"] = owners.largest_owners(built)
                ((found["n_banks"],),) = built.execute("select count(*) from raw.banks").fetchall()
                found["bank_years"] = preview.outlook(built)
                found["can_be_priced"] = any(row["status"] == "ok" for row in found["bank_years"])
                if not is_printed:
                    refuse_errors(built)
        except InputError as error:
            error.details = found
            raise
        if is_printed:
            owners.print_owners(found["owners"], found["n_banks"])
            _print_verdict(dbt.database, loader.settings.simulated)
    return found
