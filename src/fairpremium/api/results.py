"""A published warehouse, read as data frames."""

import datetime
from collections.abc import Sequence
from pathlib import Path

import duckdb
import pandas as pd

import fairpremium_udfs
from fairpremium.errors import InputError
from fairpremium.publishing.output_folder import REPORT_NAME
from fairpremium.publishing.warehouse import chosen_tables, open_published
from fairpremium.publishing.what_if import Scenario, reading_date, what_if_query
from fairpremium.quoting import identifier
from fairpremium.records import Record


class Results:
    """Holds no file open, so a later run can publish to the folder, and each call then reads that run."""

    def __init__(self, out: Path, summary: Record | None = None) -> None:
        self.out = out.resolve()
        self.summary = summary
        """What `--json` prints, for results that come straight from a run."""
        open_published(self.out).close()

    def __repr__(self) -> str:
        return f"Results({str(self.out)!r})"

    def __enter__(self) -> "Results":
        return self

    def __exit__(self, *_: object) -> None:
        """There is nothing to close."""

    @property
    def report(self) -> Path:
        return self.out / REPORT_NAME

    @property
    def tables(self) -> list[str]:
        with open_published(self.out) as warehouse:
            return chosen_tables(warehouse, [])

    def table(self, name: str) -> pd.DataFrame:
        with open_published(self.out) as warehouse:
            return warehouse.execute(f"from {identifier(chosen_tables(warehouse, [name])[0])}").df()

    def sql(self, query: str, *parameters: object) -> pd.DataFrame:
        """With the pricing functions registered. Each `?` takes a parameter."""
        with open_published(self.out) as warehouse:
            fairpremium_udfs.register(warehouse)
            try:
                return warehouse.execute(query, parameters).df()
            except duckdb.Error as error:
                raise InputError(str(error)) from error

    def what_if(
        self,
        banks: str | Sequence[str] = (),
        date: datetime.date | str | None = None,
        *,
        price_change_pct: float = 0,
        volatility_change_pct: float = 0,
        new_capital: float = 0,
        target_premium_bps: float | None = None,
    ) -> pd.DataFrame:
        """Each bank's premium after a scenario, by each method, and the capital that it would then still need."""
        scenario = Scenario(price_change_pct, volatility_change_pct, new_capital, target_premium_bps)
        with open_published(self.out) as warehouse:
            fairpremium_udfs.register(warehouse)
            named = [banks] if isinstance(banks, str) else banks
            return warehouse.execute(what_if_query(warehouse, named, reading_date(date), scenario)).df()
