"""The `fairpremium` command. Each subcommand imports what it needs, so that the others start fast."""

import atexit
import gc
import io
import json
import os
import shlex
import signal
import sys
from pathlib import Path
from typing import Annotated

import duckdb
import typer

from fairpremium import __version__, examples
from fairpremium.building.dbt_process import DATABASE_NAME
from fairpremium.config.addresses import is_postgres, refuse_address
from fairpremium.config.resources import Resources
from fairpremium.config.rooms import foundations
from fairpremium.config.settings import as_input
from fairpremium.errors import InputError, as_failure
from fairpremium.formatting import counted
from fairpremium.publishing.query import Format
from fairpremium.records import Record
from fairpremium.terminal.brief import brief_lines
from fairpremium.terminal.console import Progress, print_export, print_load_report, print_summary

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)

INPUT_HELP = "A folder of input files, one workbook, a .duckdb file or a PostgreSQL address."
Input = Annotated[str, typer.Argument(metavar="INPUT", help=INPUT_HELP)]
Schema = Annotated[str | None, typer.Option(help="The schema of a database INPUT, if several have balance_sheets.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print the summary, or the error, as JSON.")]
Out = Annotated[Path, typer.Option(help="The output folder.")]
Preset = Annotated[str | None, typer.Option(help="A paper's assumptions: laeven, kaplan, onour, oda or ho.")]
Pairs = Annotated[list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="Set an assumption. Repeatable.")]
Force = Annotated[bool, typer.Option("--force", help="Replace a file that exists.")]
ALLOCATIONS_PER_COLLECTION = 1_000_000
DEFAULT_OUT = Path("out")
ROOM_NAMES = ", ".join(foundations())


def _show_version(is_asked: bool) -> None:
    if is_asked:
        print(__version__)
        raise typer.Exit


def _opened(out: Path) -> duckdb.DuckDBPyConnection:
    """For a command that prints its rows."""
    from fairpremium.publishing.warehouse import holds_simulated_data, open_published

    if holds_simulated_data(warehouse := open_published(out)):
        print("This warehouse holds simulated data.", file=sys.stderr)
    return warehouse


def _print_json(summary: Record) -> None:
    print(json.dumps({"status": "ok", **summary}, indent=1, default=str))


@app.callback()
def options(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """Fair deposit insurance premiums: what each bank should pay, who is risky, and whether the fund is enough."""


@app.command()
def run(
    folder: Annotated[str | None, typer.Argument(metavar="[INPUT]", help=INPUT_HELP)] = None,
    example: Annotated[str | None, typer.Option(help="Run an example instead: taiwan or simulated.")] = None,
    out: Out = DEFAULT_OUT,
    preset: Preset = None,
    pairs: Pairs = None,
    only: Annotated[
        list[str] | None,
        typer.Option(
            metavar="ROOM",
            help=f"Build only this part of the warehouse, and what it depends on: {ROOM_NAMES}. Repeatable.",
        ),
    ] = None,
    threads: Annotated[int | None, typer.Option(min=1, envvar="FAIRPREMIUM_THREADS", help="Cores to use.")] = None,
    memory_limit: Annotated[
        str | None,
        typer.Option(envvar="FAIRPREMIUM_MEMORY_LIMIT", help="DuckDB spills to disk past this, such as 2GB."),
    ] = None,
    is_private: Annotated[
        bool, typer.Option("--private", envvar="FAIRPREMIUM_PRIVATE", help="Let nobody else read the results.")
    ] = False,
    is_forced: Annotated[
        bool, typer.Option("--force", help="Publish even if a file has lost its rows, or closed years have moved.")
    ] = False,
    is_full_refresh: Annotated[bool, typer.Option("--full-refresh", help="Build and fit everything again.")] = False,
    as_json: AsJson = False,
    schema: Schema = None,
    is_verbose: Annotated[
        bool, typer.Option("--verbose", help="Print every answer with its figures and caveats, and every warning.")
    ] = False,
) -> None:
    """Read the input, work out the premiums and all that follows from them, test the results and publish them."""
    from fairpremium import pipeline

    source = example if folder is None else as_input(folder)
    if source is None or (folder and example):
        raise InputError("Give either an input folder or --example taiwan|simulated.")
    request = pipeline.Request(
        source,
        out,
        preset,
        pairs or [],
        Resources(threads, memory_limit),
        is_private,
        False,
        only or (),
        is_forced,
        is_full_refresh,
        schema,
    )
    with Progress() as progress:
        summary = pipeline.run(request, progress)
    if as_json:
        _print_json(summary)
    elif is_verbose:
        print_summary(summary)
    else:
        print(*brief_lines(summary), sep="\n")


@app.command()
def check(
    folder: Input,
    pairs: Pairs = None,
    rejected: Annotated[Path | None, typer.Option(help="Write every rejected row to this CSV file.")] = None,
    findings: Annotated[Path | None, typer.Option(help="Write every finding of the checks to this CSV file.")] = None,
    force: Force = False,
    as_json: AsJson = False,
    schema: Schema = None,
) -> None:
    """Show what was read from the input, whether it makes sense, and what a run could price. Publishes nothing."""
    from fairpremium import checking
    from fairpremium.inputs.loader import prepare_loader
    from fairpremium.publishing.export import refuse_existing

    refuse_existing([path for path in (rejected, findings) if path], force)
    loader, assumptions = prepare_loader(as_input(folder), None, pairs or [], schema)
    found = checking.check(loader, assumptions, rejected, findings, is_printed=not as_json)
    if as_json:
        _print_json(found)


@app.command()
def fetch(
    source: Annotated[str, typer.Argument(help="fdic, for every insured US bank's reports and the failure list.")],
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to put the files, or bring them up to date.")],
    first_year: Annotated[int, typer.Option("--from", min=1984, max=2199, help="The first year of reports.")] = 1995,
    url: Annotated[str | None, typer.Option(envvar="FAIRPREMIUM_FDIC_URL", help="Another address of the API.")] = None,
    refresh: Annotated[
        bool, typer.Option("--refresh", help="Fetch every quarter again, not only recent ones.")
    ] = False,
) -> None:
    """Download public data as an input folder. FDIC_API_KEY is sent, if it is set."""
    from fairpremium.downloads.bankfind import ADDRESS, BankFind
    from fairpremium.downloads.fdic import fetch_fdic

    if source != "fdic":
        raise InputError(f"There is no source {source!r}. The one source is fdic.")
    with Progress() as progress:
        api = BankFind(url or ADDRESS, os.environ.get("FDIC_API_KEY"), progress.stage)
        done = fetch_fdic(folder, first_year, api, progress, refresh)
    print(f"{done}\nNext:\nfairpremium run {shlex.quote(str(folder))}")


@app.command()
def load(
    folder: Input,
    database: Annotated[Path, typer.Option(envvar="FAIRPREMIUM_DATABASE", help="The database to fill.")] = Path(
        DATABASE_NAME
    ),
    preset: Preset = None,
    pairs: Pairs = None,
    schema: Schema = None,
) -> None:
    """Only fill the raw schema, and print the `dbt build` line to run next."""
    from fairpremium.building.raw_database import dbt_line, fill_raw_schema
    from fairpremium.inputs.loader import prepare_loader

    loader, assumptions = prepare_loader(as_input(folder), preset, pairs or [], schema)
    with Progress() as progress:
        progress.stage("Reading the input")
        fill_raw_schema(loader, database, progress.detail)
    print_load_report(loader.report, is_detailed=False)
    print(f"Loaded into {database}. Next:\n{dbt_line(database, assumptions)}")


@app.command("example")
def write_example(
    name: Annotated[str, typer.Argument(help="taiwan or simulated.")],
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A new or empty folder.")],
    banks: Annotated[
        int | None,
        typer.Option(min=1, max=100_000, help=f"Simulated listed banks; {examples.DEFAULT_BANKS} by default."),
    ] = None,
    years: Annotated[int, typer.Option(min=1, max=100, help="Simulated years.")] = examples.DEFAULT_YEARS,
    seed: Annotated[int, typer.Option(min=0, help="Seed of the simulation.")] = examples.DEFAULT_SEED,
    members: Annotated[
        int | None,
        typer.Option(
            min=0, max=100_000, help=f"Unlisted members besides: {examples.DEFAULT_MEMBERS}, or none with --banks."
        ),
    ] = None,
) -> None:
    """Write an example's input files, to copy from."""
    with Progress() as progress:
        progress.stage(f"Writing the {name} example")
        examples.write_example(name, folder, banks, years, seed, members)
    print(f"Wrote the {name} example to {folder}.")


@app.command()
def sql(
    query: Annotated[str | None, typer.Argument(help="Without it, queries come from standard input.")] = None,
    out: Out = DEFAULT_OUT,
    output_format: Annotated[Format, typer.Option("--format", help="How to print rows.")] = Format.TABLE,
    as_of: Annotated[
        str | None, typer.Option(metavar="DATE", help="Answer from the history, as it stood at the end of that day.")
    ] = None,
) -> None:
    """Query the published warehouse, with the pricing functions registered."""
    import fairpremium_udfs
    from fairpremium.publishing.as_of import turn_back
    from fairpremium.publishing.query import run_prompt, run_query

    # There is nothing to clear away, and Python's handler would wait for a function that is still at work.
    for number in (signal.SIGTERM, signal.SIGINT):
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, signal.SIG_DFL)
    with _opened(out) as warehouse:
        fairpremium_udfs.register(warehouse)
        if as_of is not None:
            print(turn_back(warehouse, as_of), file=sys.stderr)
        if query is None and sys.stdin.isatty():
            run_prompt(warehouse, output_format)
        else:
            run_query(warehouse, sys.stdin.read() if query is None else query, output_format)


@app.command()
def export(
    to: Annotated[
        str,
        typer.Option(
            help=(
                "A workbook (.xlsx), a .csv or .dta file, a folder for CSV files, or a PostgreSQL address as "
                "a URL or keywords."
            )
        ),
    ],
    tables: Annotated[
        list[str] | None,
        typer.Argument(help="Tables to write; all, if none is named. bank_years is the whole panel, for a file."),
    ] = None,
    out: Annotated[Path, typer.Option(help="The output folder, or a DuckDB file that `dbt build` made.")] = DEFAULT_OUT,
    force: Force = False,
    schema: Annotated[str, typer.Option(help="The PostgreSQL schema.")] = "fairpremium",
    skips_empty: Annotated[
        bool, typer.Option("--skip-empty", help="Create no table that is empty, as for lack of its input.")
    ] = False,
    from_schema: Annotated[
        str | None, typer.Option(help="The schema of a dbt database that has several builds.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Write published tables as CSV, Excel or Stata, or into PostgreSQL."""
    from fairpremium.publishing import export_plan
    from fairpremium.publishing.export_source import open_exportable

    for word in [*(tables or []), schema, from_schema or ""]:
        refuse_address(word, "A table's or the schema's name")
    if not is_postgres(to):
        refuse_address(Path(to), "--to")
    with open_exportable(out, from_schema) as warehouse, Progress(is_quiet=not is_postgres(to)) as progress:
        progress.stage("Publishing to PostgreSQL")
        done = export_plan.export(
            warehouse, tables or [], to, schema, force, skips_empty, progress.detail, progress.notice
        )
    if as_json:
        _print_json(done)
    else:
        print_export(done)


@app.command()
def tables(
    paper: Annotated[
        str,
        typer.Argument(
            help="laeven, kaplan, onour, oda or ho; or own, for the method, your groups and your regressions."
        ),
    ],
    to: Annotated[Path, typer.Option(help="A .tex, .docx, .xlsx or .html file.")],
    out: Out = DEFAULT_OUT,
    country: Annotated[str | None, typer.Option(help="For onour, oda and ho; by default the largest sample.")] = None,
    force: Force = False,
) -> None:
    """Write a paper's tables and figures from your run, numbered as in the paper, or those of your own study."""
    from fairpremium.publishing.warehouse import open_published
    from fairpremium.report.papers import write_paper

    with open_published(out) as warehouse, Progress() as progress:
        progress.stage("Writing the tables")
        files, document = write_paper(warehouse, paper, to, country, force)
    print(*document.preface, *(f"{part.label}. {part.absence}" for part in document.sections if part.absence), sep="\n")
    n_filled = sum(bool(part.parts) for part in document.sections)
    beside = f", with {counted(len(files) - 1, 'picture')} beside it" if files[1:] else ""
    print(f"Wrote {n_filled} of {len(document.sections)} tables and figures to {to}{beside}.")


@app.command()
def statements(
    to: Annotated[Path, typer.Option(help="The folder for the pages.")],
    banks: Annotated[list[str] | None, typer.Argument(help="Members' ids; all, if none is named.")] = None,
    out: Out = DEFAULT_OUT,
    rule: Annotated[str | None, typer.Option(help="A scorecard or a policy, in place of the one that leads.")] = None,
) -> None:
    """Write a printable statement for each member, from which it can redo its bill."""
    from fairpremium.publishing.warehouse import open_published
    from fairpremium.report.statements import write_statements

    notices: list[str] = []
    with open_published(out) as warehouse, Progress() as progress:
        progress.stage("Writing statements")
        written = write_statements(warehouse, to, banks or [], rule, progress.stage, notices.append)
    print(f"Wrote {counted(len(written), 'statement')} to {', '.join(sorted({str(page.parent) for page in written}))}.")
    for notice in notices:
        print(notice)


@app.command()
def compare(
    one: Annotated[str, typer.Argument(metavar="RULE", help="A scorecard or a policy.")],
    other: Annotated[str, typer.Argument(metavar="OTHER", help="The one to set against it.")],
    out: Out = DEFAULT_OUT,
    year: Annotated[int | None, typer.Option(help="A past fiscal year, for two scorecards.")] = None,
    output_format: Annotated[Format | None, typer.Option("--format", help="Print every member's row.")] = None,
) -> None:
    """Compare two rules member by member, with winners and losers."""
    from fairpremium.publishing.query import run_query
    from fairpremium.terminal.comparison import comparison_query, print_comparison

    with _opened(out) as warehouse:
        query = comparison_query(warehouse, one, other, year)
        if output_format:
            run_query(warehouse, query, output_format)
        else:
            print_comparison(warehouse, query, one, other)


@app.command("what-if")
def what_if(
    banks: Annotated[list[str] | None, typer.Argument(help="Ids or names; all open banks, if none is given.")] = None,
    out: Out = DEFAULT_OUT,
    date: Annotated[str | None, typer.Option(help="Take the last reading up to this date, as in 2020-02-29.")] = None,
    price_change: Annotated[float, typer.Option(help="A move in the share price in percent, as in -30.")] = 0,
    volatility_change: Annotated[float, typer.Option(help="A change in asset volatility in percent, as in 25.")] = 0,
    new_capital: Annotated[float, typer.Option(help="For each bank, in the money of its balance sheets.")] = 0,
    target: Annotated[float | None, typer.Option(help="The premium a year to aim at, in basis points.")] = None,
    output_format: Annotated[Format | None, typer.Option("--format", help="Print every row and column.")] = None,
) -> None:
    """Reprice banks after a move in their shares or volatility, or with new capital, without a new run."""
    from fairpremium.publishing.query import run_query
    from fairpremium.publishing.what_if import Scenario, reading_date, what_if_query
    from fairpremium.terminal.what_if import print_what_if
    from fairpremium_udfs import register

    scenario = Scenario(price_change, volatility_change, new_capital, target)
    with _opened(out) as warehouse:
        register(warehouse)
        query = what_if_query(warehouse, banks or [], reading_date(date), scenario)
        if output_format:
            run_query(warehouse, query, output_format)
        else:
            print_what_if(warehouse, query, scenario.described())


@app.command()
def docs(out: Out = DEFAULT_OUT) -> None:
    """Build dbt's documentation and lineage site, as one file that opens offline."""
    from fairpremium.building.lineage import write_lineage

    with Progress() as progress:
        path = write_lineage(out, progress)
    print(f"Open {path} in a browser.")


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    received: list[int] = []

    def stop(number: int, _: object) -> None:
        """A scheduler's stop unwinds like Ctrl-C, which removes the scratch files."""
        received.append(number)
        sys.exit(128 + number)

    signal.signal(signal.SIGTERM, stop)
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, stop)
    # Importing Great Expectations makes millions of objects, and scanning them again and again takes seconds.
    gc.set_threshold(ALLOCATIONS_PER_COLLECTION)
    atexit.register(gc.freeze)
    try:
        app()
    except Exception as error:
        # DuckDB turns a stop that comes during a query into an error of its own.
        if received:
            sys.exit(128 + received[0])
        if os.environ.get("FAIRPREMIUM_DEBUG"):
            raise
        failure = as_failure(error)
        print(f"Error: {failure}", file=sys.stderr)
        if "--json" in sys.argv:
            said = {"status": "error", "exit_status": failure.exit_status, "error": str(failure)}
            print(json.dumps(said | dict(failure.details), default=str))
        sys.exit(failure.exit_status)
