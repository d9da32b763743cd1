"""The `fairpremium` command. Each subcommand imports what it needs, so that the others start fast."""

import errno
import io
import json
import os
import re
import signal
import sys
import tempfile
from pathlib import Path
from typing import Annotated

import duckdb
import typer

from fairpremium import __version__, examples
from fairpremium.console import Progress, print_load_report, print_summary
from fairpremium.dbt_process import DATABASE_NAME
from fairpremium.errors import FairpremiumError, InputError
from fairpremium.query import Format

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)

Input = Annotated[Path, typer.Argument(metavar="INPUT", help="A folder of input files, or one workbook.")]
Out = Annotated[Path, typer.Option(help="The output folder.")]
Preset = Annotated[str | None, typer.Option(help="A paper's assumptions: laeven, kaplan, oda or ho.")]
Pairs = Annotated[list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="Set an assumption. Repeatable.")]
Force = Annotated[bool, typer.Option("--force", help="Replace a file that exists.")]
DEFAULT_OUT = Path("out")


def _show_version(is_asked: bool) -> None:
    if is_asked:
        print(__version__)
        raise typer.Exit


@app.callback()
def options(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """What each bank's deposit guarantee is worth, who is risky, and whether the fund is large enough."""


def _set_resources(threads: int | None, memory_limit: str | None) -> None:
    """The environment carries both to the profile and the kernels."""
    if threads is not None:
        os.environ["FAIRPREMIUM_THREADS"] = str(threads)
        os.environ["FAIRPREMIUM_DBT_THREADS"] = str(min(threads, 2))
    if memory_limit is not None:
        if not re.fullmatch(r"[1-9]\d*(\.\d+)? ?[MGT]i?B", memory_limit, re.IGNORECASE):
            raise InputError(f"--memory-limit: {memory_limit!r} is not a size. Write it as 2GB or 800MB.")
        os.environ["FAIRPREMIUM_MEMORY_LIMIT"] = memory_limit


@app.command()
def run(
    folder: Annotated[
        Path | None, typer.Argument(metavar="[INPUT]", help="A folder of input files, or one workbook.")
    ] = None,
    example: Annotated[str | None, typer.Option(help="Run an example instead: taiwan or simulated.")] = None,
    out: Out = DEFAULT_OUT,
    preset: Preset = None,
    pairs: Pairs = None,
    threads: Annotated[int | None, typer.Option(min=1, envvar="FAIRPREMIUM_THREADS", help="Cores to use.")] = None,
    memory_limit: Annotated[
        str | None,
        typer.Option(envvar="FAIRPREMIUM_MEMORY_LIMIT", help="DuckDB spills to disk past this, such as 2GB."),
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the summary, or the error, as JSON.")] = False,
) -> None:
    """Load, build, test and publish."""
    from fairpremium import pipeline

    source = folder or example
    if source is None or (folder and example):
        raise InputError("Give either an input folder or --example taiwan|simulated.")
    _set_resources(threads, memory_limit)
    with Progress() as progress:
        summary = pipeline.run(pipeline.Request(source, out, preset, pairs or []), progress)
    if as_json:
        print(json.dumps({"status": "ok", **summary}, indent=1))
    else:
        print_summary(summary)


@app.command()
def check(
    folder: Input,
    pairs: Pairs = None,
    rejected: Annotated[Path | None, typer.Option(help="Write every rejected row to this CSV file.")] = None,
    force: Force = False,
) -> None:
    """Read the input and say what was understood. Builds nothing."""
    from fairpremium.export import refuse_existing, write_csv
    from fairpremium.inputs.loader import prepare_loader

    refuse_existing([rejected] if rejected else [], force)
    loader, _ = prepare_loader(folder, None, pairs or [])
    with tempfile.TemporaryDirectory(prefix="fairpremium-") as scratch:
        database = Path(scratch) / "checked.duckdb"
        try:
            with Progress() as progress:
                progress.stage("Reading the input")
                loader.load(database, progress.detail)
        finally:
            print_load_report(loader.report, is_detailed=True)
        if rejected:
            with duckdb.connect(database) as connection:
                write_csv(connection.sql("from raw.rejected_rows order by table_name, file, line"), rejected)
    loader.refuse_wrong_data()
    print(f"The {'simulated ' * loader.settings.simulated}input is ready to run.")


@app.command()
def load(
    folder: Input,
    database: Annotated[Path, typer.Option(envvar="FAIRPREMIUM_DATABASE", help="The database to fill.")] = Path(
        DATABASE_NAME
    ),
    preset: Preset = None,
    pairs: Pairs = None,
) -> None:
    """Only fill the raw schema, and print the `dbt build` line to run next."""
    from fairpremium.inputs.loader import prepare_loader
    from fairpremium.raw_database import dbt_line, fill_raw_schema

    loader, assumptions = prepare_loader(folder, preset, pairs or [])
    with Progress() as progress:
        progress.stage("Reading the input")
        fill_raw_schema(loader, database, progress.detail)
    print_load_report(loader.report, is_detailed=False)
    print(f"Loaded into {database}. Next:\n{dbt_line(database, assumptions)}")


@app.command("example")
def write_example(
    name: Annotated[str, typer.Argument(help="taiwan or simulated.")],
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A new or empty folder.")],
    banks: Annotated[int, typer.Option(min=1, max=100_000, help="Simulated banks.")] = examples.DEFAULT_BANKS,
    years: Annotated[int, typer.Option(min=1, max=100, help="Simulated years.")] = examples.DEFAULT_YEARS,
    seed: Annotated[int, typer.Option(min=0, help="Seed of the simulation.")] = examples.DEFAULT_SEED,
) -> None:
    """Write an example's input files, to copy from."""
    with Progress() as progress:
        progress.stage(f"Writing the {name} example")
        examples.write_example(name, folder, banks, years, seed)
    print(f"Wrote the {name} example to {folder}.")


@app.command()
def sql(
    query: Annotated[str | None, typer.Argument(help="Without it, queries come from standard input.")] = None,
    out: Out = DEFAULT_OUT,
    output_format: Annotated[Format, typer.Option("--format", help="How to print rows.")] = Format.TABLE,
) -> None:
    """Query the published warehouse, with the pricing functions registered."""
    import fairpremium_udfs
    from fairpremium.query import run_prompt, run_query
    from fairpremium.warehouse import holds_simulated_data, open_published

    with open_published(out) as warehouse:
        fairpremium_udfs.register(warehouse)
        if holds_simulated_data(warehouse):
            print("This warehouse holds simulated data.", file=sys.stderr)
        if query is None and sys.stdin.isatty():
            run_prompt(warehouse, output_format)
        else:
            run_query(warehouse, sys.stdin.read() if query is None else query, output_format)


@app.command()
def export(
    to: Annotated[Path, typer.Option(help="A workbook (.xlsx), one CSV file (.csv), or a folder for CSV files.")],
    tables: Annotated[list[str] | None, typer.Argument(help="Tables to write; all, if none is named.")] = None,
    out: Out = DEFAULT_OUT,
    force: Force = False,
) -> None:
    """Write published tables as CSV or Excel."""
    from fairpremium.export import export_tables
    from fairpremium.warehouse import open_published

    with open_published(out) as warehouse:
        for path in export_tables(warehouse, tables or [], to, force):
            print(path)


@app.command()
def docs(out: Out = DEFAULT_OUT) -> None:
    """Build dbt's documentation and lineage site, as one file that opens offline."""
    from fairpremium.lineage import write_lineage

    with Progress() as progress:
        path = write_lineage(out, progress)
    print(f"Open {path} in a browser.")


def _as_failure(error: Exception) -> FairpremiumError:
    if isinstance(error, FairpremiumError):
        return error
    if isinstance(error, OSError | duckdb.IOException | duckdb.TransactionException | duckdb.FatalException):
        is_wrong_path = getattr(error, "errno", None) in (
            errno.EACCES,
            errno.ENOTDIR,
            errno.EEXIST,
            errno.ENAMETOOLONG,
        )
        kind = InputError if is_wrong_path else FairpremiumError
        return kind(f"{error}. Check the path, its permissions and the free disk space. Earlier outputs are whole.")
    return FairpremiumError(f"fairpremium failed: {error!r}. Set FAIRPREMIUM_DEBUG=1 for the traceback, and report it.")


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    # A scheduler's stop then unwinds like Ctrl-C, which removes the scratch files.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        app()
    except Exception as error:
        if os.environ.get("FAIRPREMIUM_DEBUG"):
            raise
        failure = _as_failure(error)
        print(f"Error: {failure}", file=sys.stderr)
        if "--json" in sys.argv:
            print(json.dumps({"status": "error", "exit_status": failure.exit_status, "error": str(failure)}))
        sys.exit(failure.exit_status)
