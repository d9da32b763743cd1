"""`fairpremium tables`: a paper's tables and figures, numbered as in the paper and filled from the user's run."""

from importlib import import_module
from pathlib import Path

import duckdb

from fairpremium.answers.facts import rooms_run
from fairpremium.config.assumptions import PRESETS
from fairpremium.errors import InputError
from fairpremium.formatting import listed
from fairpremium.publishing.export import refuse_existing, whole_or_not_at_all
from fairpremium.publishing.warehouse import warehouse_files
from fairpremium.report.papers.exhibits import AbsentError, Document, Exhibit, Run, Section
from fairpremium.report.papers.method_text import method_paragraphs
from fairpremium.report.papers.needs import lacking

PAPERS = {
    "laeven": "Laeven (2002)",
    "kaplan": "Kaplan-Appio",
    "onour": "Onour (2013)",
    "oda": "Oda (1999)",
    "ho": "Ho, Lai and Lee (2014)",
}
OWN = "own"
METHODS_AND_UNITS = {
    "laeven": (
        "RV is Ronn and Verma's two-equation method, and Duan his maximum likelihood. Premiums are in basis "
        "points of debt."
    ),
    "kaplan": (
        "Guarantees are valued by Duan's maximum likelihood. They are in percent of deposits, unless a note "
        "says otherwise."
    ),
    "onour": "Premiums are Merton's put on book values (book_merton), in basis points of deposits.",
    "oda": "Premiums are by Ronn and Verma's two-equation method, in basis points (bp) of debt.",
    "ho": "Assets and premiums are by Ronn and Verma's two-equation method. Each table's note gives its unit.",
}
ON_ONE_COUNTRY = ("onour", "oda", "ho")
FORMATS = ("tex", "docx", "xlsx", "html")


def _country(run: Run, paper: str, asked: str | None) -> str | None:
    """By default, the one with most premiums."""
    if asked and paper not in ON_ONE_COUNTRY:
        raise InputError(f"--country is for {listed(list(ON_ONE_COUNTRY))}. The tables of {paper} have every country.")
    if asked:
        found = [
            code for code, name in run.country_names.items() if asked.casefold() in (code.casefold(), name.casefold())
        ]
        if not found:
            raise InputError(f"--country: there is no {asked!r}. Choose among: {', '.join(run.country_names)}.")
        return found[0]
    most = run.rows(
        """select country from premiums_by_country where (method = 'book_merton') = ?
        order by n_bank_years desc, country""",
        paper == "onour",
    )
    return most[0]["country"] if most else next(iter(run.country_names), None)


def _section(run: Run, exhibit: Exhibit) -> Section:
    if exhibit.room not in rooms_run(run.info):
        return Section(
            *exhibit[:2],
            [],
            f"Absent: this run left out the room {exhibit.room}. Run again with --only {exhibit.room}.",
        )
    try:
        parts = [part for part in exhibit.build(run) if part.rows]
    except AbsentError as reason:
        return Section(*exhibit[:2], [], f"Absent: {reason}.")
    return Section(*exhibit[:2], parts, "" if parts else f"Absent: it needs {lacking(run, exhibit.needs)}.")


def _preface(run: Run, paper: str) -> list[str]:
    info, settings = run.info, run.info["assumptions"]
    others = [
        f"{name} is {settings[name]} and not {value}"
        for name, value in PRESETS.get(paper, {}).items()
        if settings.get(name, value) != value
    ]
    layout = "." if paper == OWN else ", laid out and numbered as in the paper. They are not the paper's figures."
    lines = [
        "SIMULATED DATA. No bank or economy here is real." if info["is_simulated"] else "",
        f"These are the results of your own run, of {info['run_at']:%d %B %Y} with fairpremium "
        f"{info['version']} (digest "
        f"{info['digest'][:12]}){layout}",
        *(method_paragraphs(run) if paper == OWN else [METHODS_AND_UNITS[paper]]),
        f"They are for {run.country_names.get(run.country or '')}; --country chooses another."
        if paper in ON_ONE_COUNTRY and len(run.country_names) > 1
        else "",
        f"The run's settings differ from the paper's: {listed(others)}. --preset {paper} takes the paper's."
        if others
        else "",
    ]
    return list(filter(None, lines))


def compose(warehouse: duckdb.DuckDBPyConnection, paper: str, country: str | None = None) -> Document:
    run = Run(warehouse, None)
    if "rooms" not in run.info:
        raise InputError(
            "This warehouse is from a release without the papers' tables. Run fairpremium on its input again."
        )
    run.country = _country(run, paper, country)
    module = import_module(f"{__name__}.{paper}")
    sections = [_section(run, exhibit) for exhibit in (module.exhibits(run) if paper == OWN else module.EXHIBITS)]
    title = "Method, comparisons and regressions" if paper == OWN else f"Tables after {PAPERS[paper]}"
    return Document(title, _preface(run, paper), sections, run.info["is_simulated"])


def write_paper(
    warehouse: duckdb.DuckDBPyConnection, paper: str, to: Path, country: str | None, force: bool
) -> tuple[list[Path], Document]:
    """Returns the files written, and what they hold."""
    paper, kind = paper.lower().partition("-")[0], to.suffix.lower().removeprefix(".")
    if paper not in (*PAPERS, OWN):
        raise InputError(f"There is no paper {paper!r}. Choose one of {', '.join(PAPERS)}, or {OWN} for your study.")
    if kind not in FORMATS:
        raise InputError(f"--to {to.name}: the name must end in one of {', '.join(f'.{each}' for each in FORMATS)}.")
    refuse_existing([to], force)
    document = compose(warehouse, paper, country)
    files = getattr(import_module(f"{__name__}.as_{kind}"), f"write_{kind}")(document, to)
    refuse_existing(list(files), force)
    for target, content in reversed(files.items()):
        with whole_or_not_at_all(target, warehouse_files(warehouse)) as draft:
            draft.write_bytes(content)
    return list(files), document
