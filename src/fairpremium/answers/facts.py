"""What the answers and the report's tables rest on, read once from the published marts."""

import json
from dataclasses import dataclass, field, replace
from functools import cache
from typing import NamedTuple

import duckdb

from fairpremium.config.project import read_seed
from fairpremium.config.rooms import foundations
from fairpremium.errors import InputError
from fairpremium.formatting import Money
from fairpremium.records import Record, records

# Where several methods have a result, the first is shown.
PREFERENCE = "list_position(['duan', 'ronn_verma', 'marcus_shaked', 'book_merton'], method)"
LEADING_POLICY = "hold_target"
NAMES = "(select bank_id, bank_name from dim_banks)"


class Answer(NamedTuple):
    key: str
    question: str
    answer: str
    detail: str
    caveat: str


@cache
def _currency_digits() -> dict[str | None, int]:
    return {row["currency"]: int(row["digits"]) for row in read_seed("currency_digits")}


def rooms_run(info: Record) -> list[str]:
    """From the row of run_info. Releases without that column always ran all."""
    return info["rooms"].split(",") if "rooms" in info else list(foundations())


@dataclass(frozen=True)
class Facts:
    info: Record
    assumptions: Record
    countries: dict[str, Record]
    watch: list[Record]
    """Flagged banks first."""
    outlooks: list[Record]
    """Each country's fund under its leading policy, with its needs. The one that the answers speak of is first."""
    market_funds: list[Record]
    """Each country's latest fund at share prices, the likeliest to run out first."""
    has_market: bool
    left_out: list[Record]
    """Members of today or of a year ago that are in no fund and no bill, the largest first."""
    backtest: dict[str, Record]
    """By predictor, how it ranked the next year's closures over all years."""
    chosen: str | None = None
    is_taken_as_whole_money: bool = False
    """No unit is given, but a bank is too large for the amounts to be in thousands or millions."""
    watch_changes: dict[str, Record] = field(default_factory=dict)
    """By country, who has joined and left the watch list since the last one of an earlier quarter."""

    @property
    def rooms(self) -> list[str]:
        return rooms_run(self.info)

    def money(self, country: str, currency: str | None = None) -> Money:
        from fairpremium.inputs.units.words import named_unit

        unit = named_unit(self.info["money_unit"] or "")
        currency = currency or self.countries[country]["local_currency"] or unit.currency
        size = unit.size or (1 if self.is_taken_as_whole_money else None)
        return Money(currency, size, self.info["money_unit"], _currency_digits().get(currency, 2))

    def where(self, row: Record) -> str:
        """Names the country only if there are several."""
        return f" in {self.countries[row['country']]['country_name']}" if len(self.countries) > 1 else ""

    @property
    def leading_country(self) -> str | None:
        """The one that the answers speak of: as chosen, or else the largest system."""
        return self.chosen or next(
            iter([row["country"] for row in self.outlooks[:1] + self.watch[:1]] or self.countries), None
        )

    @property
    def leading_banks(self) -> list[Record]:
        """That country's part of the watch list."""
        country = self.leading_country
        return [bank for bank in self.watch if bank["country"] == country]

    def about(self, country: str) -> "Facts":
        funds = sorted(self.outlooks, key=lambda fund: fund["country"] != country)
        return replace(self, chosen=country, outlooks=funds if funds and funds[0]["country"] == country else [])

    def by_country(self) -> list["Facts"]:
        """About each country in turn, the leading one first."""
        countries = dict.fromkeys([*(row["country"] for row in self.outlooks + self.watch), *self.countries])
        return list(map(self.about, countries)) or [self]

    @property
    def has_scores(self) -> bool:
        """Whether some country's members are mostly scored on their own accounts."""
        return any(outlook["is_scored"] for outlook in self.outlooks)


FUNDS = """
    with members as (
        select country, fiscal_year, bool_or(contains(warnings, 'borrowed_level')) as is_level_borrowed,
            bool_or(contains(warnings, 'borrowed_loss_rate')) as is_loss_rate_borrowed,
            any_value(coefficients) as coefficients, count(ratio_set) > 0 as is_scored
        from member_risk where is_member group by all
    ),
    past as (
        select country, bool_or(is_hindsight) as is_outlook_hindsight, count(n_failures) > 0 as has_closure_list,
            list((fiscal_year, n_failures)) filter (horizon_years = 1 and n_failures > 0) as closures_by_year
        from fund_outlook group by country
    ),
    tails as (
        select country, fiscal_year, sum(share_of_tail) as top_three from fund_tail_members
        where tail_rank <= 3 group by all
    ),
    needs as (
        select country, map(list(view || ' ' || scenario), list(fund_needs)) as needs,
            max(need_p99) filter (scenario = 'all_members') as need
        from fund_needs group by country
    ),
    policies as (
        select country, map(list(policy), list(rates)) as policies from fund_policy_rates as rates group by country
    ),
    replays as (
        select country, list(replay order by record) as worst_decades
        from (
            from fund_replay where policy = $1
            qualify row_number() over (partition by country, record order by lowest_fund_ratio, first_year) = 1
        ) as replay
        group by country
    ),
    payouts as (
        select country, count(*) filter (is_payable_with_larger) as n_payable, count(*) as n_largest
        from largest_member_losses group by country
    ),
    long_run as (
        select country, fiscal_year, closure_rate, rate_basis, cycle_record, first_record_year, last_record_year
        from long_run_outlook where horizon_years = 5
    )
    from fund_policy_rates
    join members using (country, fiscal_year) join long_run using (country, fiscal_year)
    left join tails using (country, fiscal_year)
    join past using (country) join needs using (country) join policies using (country) join payouts using (country)
    left join replays using (country)
    left join (select distinct country, fiscal_year, scorecard from scorecard_bills where is_in_force)
        using (country, fiscal_year)
    where policy = $1 and insured_amount > 0
    order by is_scored desc, fund_balance_year is null, n_members desc, opening_fund / nullif(need, 0),
        need / insured_amount desc, country
"""
HUGE_BANK = """select 1 from member_risk where total_assets >= 1e12
    union all select 1 from bank_year_premiums where debt >= 1e12 limit 1"""
WATCH_CHANGES = f"""
    with now as (from watch_history where valid_to is null),
    earlier as (
        from watch_history join (select country, max(quarter_end) as this_end from now group by country) using (country)
        where quarter_end < this_end qualify valid_to = max(valid_to) over (partition by country)
    ),
    paired as (
        select country, coalesce(bank_name, bank_id) as name, earlier.quarter_end as earlier_end,
            coalesce(earlier.is_flagged, false) as was_flagged, coalesce(now.is_flagged, false) as is_flagged
        from now full join earlier using (bank_id, country) left join {NAMES} using (bank_id)
    )
    select country, max(earlier_end) as earlier_end,
        list(name order by name) filter (is_flagged and not was_flagged) as joined,
        list(name order by name) filter (was_flagged and not is_flagged) as "left"
    from paired group by country having count(earlier_end) > 0
"""


def has_table(warehouse: duckdb.DuckDBPyConnection, name: str) -> bool:
    """False in a warehouse of a release before that table's."""
    return bool(records(warehouse, "from information_schema.tables where table_name = ?", name))


def _market_funds(warehouse: duckdb.DuckDBPyConnection) -> list[Record]:
    """Not a year that has only begun for a few banks with early fiscal years."""
    return records(
        warehouse,
        f"""
        with funds as (
            from fund_adequacy
            qualify 2 * n_banks >= max(n_banks) over (partition by country order by fiscal_year range 1 preceding)
        )
        select *, fund_balance / insured_amount as fund_ratio from funds where status = 'ok'
        qualify row_number() over (partition by country order by fiscal_year desc, n_banks desc, {PREFERENCE}) = 1
        order by fund_exhaustion_probability desc nulls last, reserve_ratio_99 desc, country
        """,
    )


def gather_facts(warehouse: duckdb.DuckDBPyConnection) -> Facts:
    (info,) = records(warehouse, "from run_info")
    watch = records(
        warehouse,
        f"""from watch_list join {NAMES} using (bank_id)
        left join (
            select bank_id, arg_max(ratio_set is not null, fiscal_year) as is_scored,
                arg_max(insured_amount, fiscal_year) as insured_amount
            from member_risk where is_member group by bank_id
        ) using (bank_id)
        order by is_flagged desc, contains(reasons, 'not_trading') or contains(reasons, 'no_longer_priced') desc,
            method = 'accounts', if(method = 'accounts', failure_probability_3y,
                greatest(annual_premium_bps, loan_book_premium_bps)) desc,
            bank_id""",
    )
    left_out = """from dim_banks where left_out_as is not null
        order by left_out_share desc nulls last, left_out_amount desc nulls last, bank_id"""
    backtest = "from failure_backtest where fiscal_year is null and horizon_years = 1"
    changes = records(warehouse, WATCH_CHANGES) if has_table(warehouse, "watch_history") else []
    return Facts(
        info,
        json.loads(info["assumptions"]),
        {row["country"]: row for row in records(warehouse, "from dim_countries order by country_name")},
        watch,
        records(warehouse, FUNDS, LEADING_POLICY),
        _market_funds(warehouse),
        bool(records(warehouse, "from loan_book_premiums where status = 'ok' limit 1")),
        records(warehouse, left_out),
        {row["predictor"]: row for row in records(warehouse, backtest)},
        is_taken_as_whole_money=not info["money_unit"] and bool(records(warehouse, HUGE_BANK)),
        watch_changes={row["country"]: row for row in changes},
    )


def require_scorecards(warehouse: duckdb.DuckDBPyConnection, wanted: str) -> None:
    if not has_table(warehouse, "scorecard_bills"):
        raise InputError(f"This warehouse is from a release without {wanted}. Run fairpremium on its input again.")
    if "bills" not in rooms_run(records(warehouse, "from run_info")[0]):
        raise InputError(
            "This warehouse has no bills, because the run that made it did not build them. Run again with --only bills."
        )
