"""What a bank's premium would be after a move in its shares or its volatility, or with new capital.

It reads a published warehouse, and holds the volatility of assets fixed unless that is what changes.
"""

import json
import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from datetime import date
from difflib import get_close_matches

import duckdb

from fairpremium.errors import InputError
from fairpremium.quoting import literal
from fairpremium.records import records

METHODS = ("duan", "ronn_verma")
FIGURES = """bank_id, country, currency, method, equity_value, debt, dividends, asset_volatility, asset_volatility_se,
    premium_bps, target_premium_bps"""
# A bank that the monitor does not follow, as one given by equity_summaries, has a reading for each fiscal year.
READINGS = f"""
    select {FIGURES}, as_of_date, is_closed, 0 as days_current from premium_monitor where status = 'ok'
    union all
    select {FIGURES}, valuation_date, standing = 'closed', 335 from premium_facts
    anti join (from premium_monitor where status = 'ok') using (bank_id)
    where status = 'ok' and method in {METHODS}
"""
# Each is allowed above the first figure, and up to the second.
RANGES = {
    "price_change_pct": (-100, 1e6, "a percentage above -100, such as -30 for a fall of 30%"),
    "volatility_change_pct": (-100, 1e4, "a percentage above -100, such as 25 for a quarter more"),
    "new_capital": (-1e-300, 1e300, "zero or more, in the money of the balance sheets"),
    "target_premium_bps": (0, 1e4, "above 0 and at most 10,000"),
}


@dataclass(frozen=True)
class Scenario:
    """With both, the price moves first and the capital is then added to the assets."""

    price_change_pct: float = 0
    volatility_change_pct: float = 0
    new_capital: float = 0
    target_premium_bps: float | None = None

    def __post_init__(self) -> None:
        for name, value in asdict(self).items():
            low, high, allowed = RANGES[name]
            if value is not None and not (math.isfinite(value) and low < value <= high):
                raise InputError(f"{name} is {value:g}, but must be {allowed}.")

    def described(self) -> str:
        moves = {"the share price": self.price_change_pct, "asset volatility": self.volatility_change_pct}
        parts = [f"{what} {'rises' if pct > 0 else 'falls'} by {abs(pct):g}%" for what, pct in moves.items() if pct]
        if self.new_capital:
            parts.append(f"each bank gets {self.new_capital:,.15g} of new capital")
        return f"If {', and '.join(parts)}:" if parts else "With nothing changed:"


def _bank_ids(warehouse: duckdb.DuckDBPyConnection, banks: Sequence[str]) -> list[str]:
    """Each is an id, or a name that one bank has."""
    names, found = dict(warehouse.execute("select bank_id, bank_name from dim_banks").fetchall()), []
    for bank in map(str, banks):
        matches = (
            [bank]
            if bank in names
            else [each for each, name in names.items() if bank.casefold() in (each.casefold(), name.casefold())]
        )
        if len(matches) > 1:
            raise InputError(f"Several banks are called {bank!r}. Give one of their ids: {', '.join(matches)}.")
        if not matches:
            near = [each for each, name in names.items() if bank.casefold() in name.casefold()][:3]
            near = near or get_close_matches(bank.upper(), names)
            hint = f"Did you mean {' or '.join(near)}?" if near else "The table dim_banks lists the ids."
            raise InputError(f"There is no bank {bank!r}. {hint}")
        found += matches
    return found


def _chosen_readings(warehouse: duckdb.DuckDBPyConnection, banks: Sequence[str], on: date) -> str:
    """A named bank's last reading up to the date. With none named, those of the open banks that are current then."""
    ids = _bank_ids(warehouse, banks)
    named = f"bank_id in ({', '.join(map(literal, ids))})" if ids else "true"
    is_current = "not is_closed and as_of_date >= max(as_of_date) over (partition by country) - days_current"
    query = f"""from ({READINGS}) where {named} and as_of_date <= date '{on}'
        qualify as_of_date = max(as_of_date) over (partition by bank_id) and {"true" if ids else is_current}"""
    found = {row["bank_id"] for row in records(warehouse, f"select distinct bank_id from ({query})")}
    if (lacking := [each for each in ids if each not in found]) or not found:
        those = f"bank_id = {literal(lacking[0])}" if lacking else "true"
        (first,) = records(warehouse, f"select min(as_of_date) as day from ({READINGS}) where {those}")
        subject = lacking[0] if lacking else "This warehouse"
        if first["day"] is None:
            raise InputError(f"{subject} has no premium from share prices. Give market_data or equity_summaries.")
        raise InputError(f"{subject} has no reading on or before {on}. Its first is of {first['day']}.")
    return query


def what_if_query(
    warehouse: duckdb.DuckDBPyConnection, banks: Sequence[str], on: date | None, scenario: Scenario
) -> str:
    """One row per bank and method, the riskiest first. The connection needs the pricing functions."""
    if "capital_needed" not in warehouse.sql("from premium_monitor").columns:
        raise InputError("This warehouse is from a release without what-if. Run fairpremium on its input again.")
    settings = json.loads(records(warehouse, "from run_info")[0]["assumptions"])
    horizon, forbearance = float(settings["horizon"]), float(settings["forbearance"])
    capital, target = f"{scenario.new_capital:.17e}", scenario.target_premium_bps

    def still_needed(volatility: str) -> str:
        needed = f"capital_needed(new_equity, {volatility}, debt, {horizon}, {forbearance}, dividends, target)"
        return f"{needed} - least({needed}, {capital})"

    return f"""
        with shocked as (
            select *, equity_value * {1 + scenario.price_change_pct / 100:.17e} as new_equity,
                asset_volatility * {1 + scenario.volatility_change_pct / 100:.17e} as new_volatility,
                {"target_premium_bps" if target is None else f"{target:.17e}"} as target,
                exp(least(1.96 * asset_volatility_se / asset_volatility, 30)) as stretch
            from ({_chosen_readings(warehouse, banks, on or date.max)})
        ),
        revalued as materialized (
            select *, implied_assets(new_equity, new_volatility, debt, {horizon}, {forbearance}) + {capital} as assets
            from shocked
        ),
        priced as materialized (
            select *, 10000 * deposit_put(assets, new_volatility, debt, {horizon}, dividends) as new_bps from revalued
        )
        select bank_id, bank_name, priced.country, as_of_date, method, premium_bps as base_premium_bps,
            new_bps as premium_bps, new_bps - priced.premium_bps as change_bps,
            distance_to_default(assets, new_volatility, debt, {horizon}, dividends) as distance_to_default,
            target as target_premium_bps, {still_needed("new_volatility")} as capital_needed,
            if(asset_volatility_se is null, null, {still_needed("new_volatility / stretch")}) as capital_needed_low,
            if(asset_volatility_se is null, null, {still_needed("new_volatility * stretch")}) as capital_needed_high,
            priced.currency
        from priced join (select bank_id, bank_name from dim_banks) using (bank_id)
        order by max(new_bps) over (partition by bank_id) desc, bank_id, method"""


def reading_date(typed: date | str | None) -> date | None:
    if typed is None:
        return None
    try:
        return date.fromisoformat(str(typed).strip()[:10])
    except ValueError as error:
        raise InputError(f"The date {typed!r} cannot be read. Write it as 2020-02-29.") from error
