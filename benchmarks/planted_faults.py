"""Plants faults in real sheets, at seeded random places, and counts those that `fairpremium check` reports."""

import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import duckdb
import numpy as np
import pandas as pd

from harness import BIN, SHARED, load, shell

SYSTEMS = ("fdic", "brazil", "russia")
N_ROUNDS, PER_ROUND = 2, 40
RATIOS = ["insured_share", "tier1_ratio", "total_capital_ratio", "leverage_ratio"]


class Planted(NamedTuple):
    kind: str
    checks: tuple[str, ...]
    bank_id: str | None
    """None for a whole period."""
    dates: list[pd.Timestamp]
    """A jump in a bank's first sheet can show only at its second."""


class Planter:
    def __init__(self, sheets: pd.DataFrame, random: np.random.Generator) -> None:
        self.sheets, self.random, self.planted = sheets.copy(), random, list[Planted]()
        self.money = [name for name in sheets.select_dtypes(float) if name not in RATIOS]
        by_bank = sheets.reset_index().sort_values("date").groupby("bank_id")
        self.before, self.next_date = (
            by_bank["index"].shift().sort_index(),
            by_bank["date"].shift(-1).sort_index(),
        )
        self.is_newest = sheets.date == sheets.date.max()
        self._taken: set[str] = set()

    def _rows(self, is_fit: pd.Series) -> list[int]:
        """Each of another bank, so that no fault hides one beside it."""
        fit = self.sheets[is_fit & ~self.sheets.bank_id.isin(self._taken)].sample(frac=1, random_state=self.random)
        chosen = fit.drop_duplicates("bank_id")[:PER_ROUND]
        self._taken |= set(chosen.bank_id)
        return list(chosen.index)

    def _note(self, kind: str, checks: str, row: int, bank: str | None = None) -> None:
        dates = [self.sheets.date[row], self.next_date[row]]
        self.planted.append(Planted(kind, tuple(checks.split()), bank or self.sheets.bank_id[row], dates))

    def _factor(self) -> float:
        return 10.0 ** self.random.choice([-3, -2, -1, 1, 2, 3])

    def in_single_sheets(self) -> None:
        sheets, follows = self.sheets, self.before.notna()
        is_sound, has_neighbour = (
            (sheets.total_deposits > 0) & (sheets.book_equity > 0),
            follows | self.next_date.notna(),
        )
        for row in self._rows(is_sound & has_neighbour):
            sheets.loc[row, self.money] *= self._factor()
            self._note("A whole sheet off by 10 to 1,000", "unit_jump", row)
        for row in self._rows(is_sound & has_neighbour):
            sheets.loc[row, self.random.choice(["total_assets", "book_equity", "total_deposits"])] *= self._factor()
            self._note("One figure off by 10 to 1,000", "unit_jump part_above_whole", row)
        for row in self._rows(follows):
            sheets.loc[row, self.money] = sheets.loc[int(self.before[row]), self.money]
            self._note("A sheet copied from the last period", "copied_sheet", row)
        for row in self._rows(is_sound):
            sheets.loc[row, "total_liabilities"] = sheets.total_assets[row] * self.random.choice([0.5, 1, 1.2])
            self._note("Liabilities that do not balance", "unbalanced", row)
        for row in self._rows(is_sound):
            part = self.random.choice(["total_deposits", "nonperforming_loans", "net_loans"])
            sheets.loc[row, part] = sheets.total_assets[row] * self.random.uniform(1.1, 3)
            self._note("A part above its whole", "part_above_whole", row)
        for row in self._rows(is_sound):
            sheets.loc[row, "insured_deposits"] = sheets.total_deposits[row] * self.random.uniform(1.1, 3)
            self._note("Insured above all deposits", "insured_above_deposits", row)
        for row in self._rows(follows & self.is_newest):
            sheets.loc[row, self.random.choice(["book_equity", "total_deposits", "net_income"])] = np.nan
            self._note("A cell emptied in the newest sheet", "emptied_column", row)

    def extra_rows(self) -> None:
        sheets, added = self.sheets, []
        for row in self._rows(sheets.total_assets > 0):
            added.append(sheets.loc[[row]].assign(bank_id=f"twin {row}"))
            self._note("One bank under two ids", "two_ids", row, f"twin {row}")
        for number, day in enumerate(self.random.choice(sheets.date.unique(), 6, replace=False)):
            rows = sheets.index[sheets.date == day]
            start = self.random.integers(len(rows) - 30)
            parts = rows if number % 2 else rows[start : start + self.random.integers(2, 30)]
            place = self.random.choice(rows) if number % 2 else self.random.choice([parts[0] - 1, parts[-1]])
            total = sheets.loc[parts, self.money].sum(min_count=1).to_frame(place + 0.5).T
            added.append(total.assign(bank_id=f"row {number}", date=day))
            self._note("A row that sums all" if number % 2 else "A subtotal", "sum_of_others", rows[0], f"row {number}")
        self.sheets = pd.concat([sheets, *added]).sort_index(kind="stable")

    def _period(self, kind: str, check: str) -> pd.Series:
        day = self.random.choice(np.sort(self.sheets.date.unique())[1:])
        self.planted.append(Planted(kind, (check,), None, [day]))
        return self.sheets.date == day

    def period_in_another_unit(self) -> None:
        self.sheets.loc[self._period("A whole period off by 10 to 1,000", "unit_jump"), self.money] *= self._factor()

    def period_copied(self) -> None:
        rows = self._period("A whole period copied", "copied_sheet") & self.before.notna()
        self.sheets.loc[rows, self.money] = self.sheets.loc[self.before[rows].astype(int), self.money].to_numpy()

    def column_emptied(self) -> None:
        self.sheets.loc[self._period("A column emptied in one period", "emptied_column"), "net_income"] = np.nan

    def _quarterly_income(self, kind: str) -> pd.Series:
        """Only the US has sheets within the year."""
        self.sheets = sheets = self.sheets[self.sheets.date.dt.year >= 2020].sort_values("date")
        self.planted.append(Planted(kind, ("income_timing",), None, list(sheets.date.unique())))
        return sheets.net_income - sheets.groupby(["bank_id", sheets.date.dt.year]).net_income.shift(fill_value=0)

    def income_of_quarters(self) -> None:
        income = self._quarterly_income("Income of the quarter alone")
        self.sheets = self.sheets.assign(net_income=income)

    def income_from_april(self) -> None:
        income = self._quarterly_income("Income from another month")
        year = (self.sheets.date - pd.DateOffset(months=3)).dt.year
        self.sheets = self.sheets.assign(net_income=income.groupby([self.sheets.bank_id, year]).cumsum())

    def dated_day_after(self) -> None:
        self.sheets["date"] += pd.Timedelta(days=1)
        self.planted.append(Planted("Dated the day after", ("dated_day_after",), None, list(self.sheets.date.unique())))


def _check(sheets: pd.DataFrame, schemes: pd.DataFrame | None = None) -> tuple[pd.DataFrame, str]:
    with tempfile.TemporaryDirectory() as work:
        folder, found = Path(work) / "input", Path(work) / "findings.csv"
        folder.mkdir()
        sheets.dropna(axis=1, how="all").assign(country="X").to_parquet(folder / "balance_sheets.parquet", index=False)
        if schemes is not None:
            schemes.to_csv(folder / "schemes.csv", index=False)
        said = shell(f"'{BIN}/fairpremium' check '{folder}' --findings '{found}'; true").stdout
        return pd.read_csv(found, dtype={"bank_id": str}, parse_dates=["date"]), said


def _is_caught(fault: Planted, findings: pd.DataFrame, said: str) -> bool:
    is_bank = findings.bank_id.isna() if fault.bank_id is None else findings.bank_id == fault.bank_id
    is_mended = fault.checks == ("dated_day_after",) and "is taken for the end of the month before" in said
    return is_mended or bool((is_bank & findings.check_name.isin(fault.checks) & findings.date.isin(fault.dates)).any())


def _control_totals(sheets: pd.DataFrame, random: np.random.Generator) -> tuple[pd.DataFrame, list[Planted]]:
    """The sheets' own totals, from which 2% to 20% is missing."""
    last = sheets.sort_values("date").groupby(["bank_id", sheets.date.dt.year.rename("year")]).last().reset_index()
    insured = (last.total_deposits * last.insured_share.clip(upper=1).fillna(1)).groupby(last.year).sum()
    schemes = (insured / random.uniform(0.8, 0.98, len(insured))).rename("insured_amount").reset_index()
    days = [pd.Timestamp(year, 12, 31) for year in schemes.year]
    return schemes.assign(country="X"), [Planted("A control total missed", ("control_total",), None, [d]) for d in days]


def _trials(system: str, sheets: pd.DataFrame) -> Iterator[tuple[str, bool]]:
    random = np.random.default_rng(SYSTEMS.index(system))
    rounds: list[tuple[Callable[[Planter], None], ...]] = [(Planter.in_single_sheets, Planter.extra_rows)] * N_ROUNDS
    rounds += [(Planter.period_in_another_unit,), (Planter.period_copied,), (Planter.column_emptied,)] * N_ROUNDS
    rounds += [
        (Planter.dated_day_after,),
        *([(Planter.income_of_quarters,), (Planter.income_from_april,)] if system == "fdic" else []),
    ]
    for steps in rounds:
        planter = Planter(sheets, random)
        for step in steps:
            step(planter)
        checked = _check(planter.sheets)
        for fault in planter.planted:
            yield fault.kind, _is_caught(fault, *checked)
    schemes, faults = _control_totals(sheets, random)
    checked = _check(sheets, schemes)
    yield from ((fault.kind, _is_caught(fault, *checked)) for fault in faults)


def planted_faults() -> Iterator[str]:
    caught: dict[str, dict[str, list[bool]]] = defaultdict(lambda: defaultdict(list))
    for system in SYSTEMS:
        with tempfile.TemporaryDirectory() as work:
            load(SHARED / "data" / system, database := Path(work) / "loaded.duckdb")
            with duckdb.connect(database) as loaded:
                sheets = loaded.sql("from raw.balance_sheets").df()
        findings, _ = _check(sheets)
        yield (
            f"{system} as it stands: {(findings.severity == 'error').sum()} errors, and findings on "
            f"{len(findings.drop_duplicates(['bank_id', 'date'])) / len(sheets):.2%} of {len(sheets):,} sheets: "
            f"{findings.check_name.value_counts().to_dict()}"
        )
        print(findings.sample(min(len(findings), 12), random_state=0).iloc[:, [0, 3, 4, 5]].to_csv(), file=sys.stderr)
        for kind, is_caught in _trials(system, sheets):
            caught[kind][system].append(is_caught)
    yield f"\n| Fault | {' | '.join(SYSTEMS)} |\n| --- |{' ---: |' * len(SYSTEMS)}"
    for kind, by_system in caught.items():
        cells = [f"{sum(found)} of {len(found)}" if (found := by_system[system]) else "" for system in SYSTEMS]
        yield f"| {kind} | {' | '.join(cells)} |"
    shares = [np.mean([found for kind in caught.values() for found in kind[system]]) for system in SYSTEMS]
    yield f"| All | {' | '.join(f'{share:.1%}' for share in shares)} |"
