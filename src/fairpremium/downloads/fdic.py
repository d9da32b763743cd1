"""`fairpremium fetch fdic`: a folder of all insured US banks' reports and failures, ready to run."""

import csv
import shutil
from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from fairpremium.caching import checksum
from fairpremium.config.project import PROJECT_DIR
from fairpremium.downloads.bankfind import BankFind, Record
from fairpremium.downloads.changes import changes
from fairpremium.downloads.fdic_figures import NUMBER_FIELDS, write_figures
from fairpremium.errors import FairpremiumError, InputError
from fairpremium.formatting import counted
from fairpremium.inputs.vendors import vendors
from fairpremium.publishing.output_folder import OutputFolder, open_output
from fairpremium.terminal.console import Progress

QUARTER_ENDS = ((3, 31), (6, 30), (9, 30), (12, 31))
TEXT_FIELDS = ("CERT", "REPDTE", "NAMEFULL", "STALP", "BKCLASS", "INSDATE")
# Not read as sheets. The US premium rule needs all but the first.
OTHER_FIELDS = ("LNLSGR", *NUMBER_FIELDS)
FAILURE_FIELDS = (
    "ID",
    "CERT",
    "NAME",
    "CITYST",
    "FAILDATE",
    "RESTYPE",
    "RESTYPE1",
    "BIDNAME",
    "COST",
    "QBFASSET",
    "QBFDEP",
)
FAILURES_NAME, FIGURES_NAME = "failures.csv", "bank_figures/fdic.parquet"
US_RECORD = {
    "loss_history.csv": PROJECT_DIR / "seeds" / "shipped_loss_history.csv",
    "schemes.csv": Path(__file__).with_name("us_fund_balances.csv"),
}
# Banks file late and amend their reports, mostly within a year.
QUARTERS_FETCHED_AGAIN = 5


def _quarters(first_year: int, today: date) -> Iterator[date]:
    for year in range(first_year, today.year + 1):
        yield from (end for month, day in QUARTER_ENDS if (end := date(year, month, day)) < today)


def _name(quarter: date) -> str:
    return f"financials/{quarter.year}Q{quarter.month // 3}.parquet"


def _number_fields() -> list[str]:
    read = [field.heading for field in vendors()["FDIC financials"].fields]
    return [heading for heading in dict.fromkeys([*read, *OTHER_FIELDS]) if heading not in TEXT_FIELDS]


def _as_table(records: list[Record], quarter: date) -> pa.Table:
    """The server leaves out empty fields. Every file gets them all, so that the files read alike."""
    columns = {
        name: pa.array([None if r.get(name) is None else str(r[name]) for r in records], pa.string())
        for name in TEXT_FIELDS
    }
    try:
        for name in _number_fields():
            columns[name] = pa.array(
                [None if r.get(name) in (None, "") else float(r[name]) for r in records], pa.float64()
            )
    except (TypeError, ValueError) as error:
        raise FairpremiumError(
            f"{_name(quarter)}: the server sent a {name} that is no number. Try again later."
        ) from error
    days = {str(record.get("REPDTE")).replace("-", "")[:8] for record in records}
    if days != {f"{quarter:%Y%m%d}"} or columns["CERT"].null_count:
        raise FairpremiumError(f"{_name(quarter)}: the server sent other rows than were asked for. Check --url.")
    return pa.table(columns)


def _failures_in(path: Path) -> list[Record]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _fetch_failures(api: BankFind, folder: OutputFolder) -> tuple[int, str]:
    """Returns their number, and what changed."""
    query: dict[str, object] = {"fields": ",".join(FAILURE_FIELDS), "sort_by": "FAILDATE", "sort_order": "ASC"}
    if not (records := api.records("The failure list", "failures", query)):
        raise FairpremiumError("The FDIC's failure list came back empty. Any earlier one is kept; try again later.")
    held, draft = folder.path / FAILURES_NAME, folder.staging / FAILURES_NAME
    with draft.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, FAILURE_FIELDS, extrasaction="ignore")
        writer.writeheader()
        writer.writerows(records)
    changed = changes(_failures_in(held), _failures_in(draft), ("CERT", "FAILDATE", "ID")) if held.exists() else ""
    folder.publish()
    return len(records), changed


def _add_us_record(folder: OutputFolder) -> list[str]:
    """Beside the downloads, unless the user has a table of that name or has changed ours. Returns what was written."""
    written = []
    for name, shipped in US_RECORD.items():
        others = [path for path in folder.path.iterdir() if path.name.lower().startswith(Path(name).stem)]
        with suppress(InputError):
            folder.refuse_foreign([path.name for path in others])
            if not others or checksum(others[0]) != checksum(shipped):
                shutil.copyfile(shipped, folder.staging / name)
                written.append(name)
    folder.publish()
    return written


def _fetch_quarter(api: BankFind, quarter: date) -> pa.Table | None:
    query: dict[str, object] = {
        "filters": f"REPDTE:{quarter:%Y%m%d}",
        "fields": ",".join([*TEXT_FIELDS, *_number_fields()]),
        "sort_by": "CERT",
        "sort_order": "ASC",
    }
    records = api.records(_name(quarter), "financials", query)
    return _as_table(records, quarter) if records else None


def _lacks_fields(path: Path) -> bool:
    return not set(_number_fields()) <= set(pq.read_schema(path).names)


def fetch_fdic(target: Path, first_year: int, api: BankFind, progress: Progress, refresh: bool = False) -> str:
    """Each file appears whole or not at all, so a second call goes on where the first stopped. Returns a summary."""
    quarters, fetched, empty, changed = list(_quarters(first_year, date.today())), [], [], {}
    with open_output(target, progress.stage) as folder:
        folder.refuse_foreign([FAILURES_NAME, FIGURES_NAME, *map(_name, quarters)])
        held = [quarter for quarter in quarters if (folder.path / _name(quarter)).exists()]
        settled = [] if refresh else held[:-QUARTERS_FETCHED_AGAIN]
        for number, quarter in enumerate(quarters, 1):
            name = _name(quarter)
            if quarter in settled and not _lacks_fields(folder.path / name):
                continue
            progress.stage(f"Fetching {name}, quarter {number} of {len(quarters)}")
            if (table := _fetch_quarter(api, quarter)) is None:
                if quarter in held:
                    changed[name] = "the FDIC sent no rows, so the file is kept"
                else:
                    empty.append(quarter)
                continue
            if quarter in held:
                changed[name] = changes(pq.read_table(folder.path / name).to_pylist(), table.to_pylist(), ("CERT",))
                if not changed[name]:
                    continue
            (folder.staging / name).parent.mkdir()
            pq.write_table(table, folder.staging / name)
            folder.publish()
            fetched.append(quarter)
        progress.stage("Fetching the failure list")
        n_failures, changed[FAILURES_NAME] = _fetch_failures(api, folder)
        if complete := [
            path for path in sorted(folder.path.glob("financials/????Q?.parquet")) if not _lacks_fields(path)
        ]:
            write_figures(complete, folder.staging / FIGURES_NAME)
        added = _add_us_record(folder)
    if not (there := sorted({*held, *fetched})):
        raise FairpremiumError(f"The FDIC has no reports from {first_year} on. Choose an earlier --from.")
    if holes := [quarter for quarter in empty if there[0] < quarter < there[-1]]:
        raise FairpremiumError(
            f"The FDIC sent no rows for {', '.join(map(_name, holes))}, although it has later ones. The rest is kept: "
            "run the command again to fill the gap."
        )
    holding = (
        f"{target} holds {len(there)} quarters from {there[0]} to {there[-1]}, {len(fetched)} of them fetched now, "
        f"and {n_failures:,} failures and rescues."
    )
    if added:
        holding += f" The shipped US record is in {' and '.join(added)}."
    news = [f"{name}: {change}." for name, change in changed.items() if change]
    if n_compared := len(changed) - 1:
        news.insert(
            0, f"Compared {counted(n_compared, 'earlier quarter')} with the FDIC's{':' if news else '; no change.'}"
        )
    return "\n".join([holding, *news])
