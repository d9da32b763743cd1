"""What the answers and the report's tables rest on, read once from the published marts."""

import json
from dataclasses import dataclass
from typing import NamedTuple

import duckdb

from fairpremium.formatting import Money
from fairpremium.records import Record, records

# Where several methods have a result, the first is shown.
PREFERENCE = "list_position(['duan', 'ronn_verma', 'marcus_shaked', 'book_merton'], method)"
LEADING_POLICY = "reach_target"


class Answer(NamedTuple):
    key: str
    question: str
    answer: str
    detail: str
    caveat: str


@dataclass(frozen=True)
class Facts:
    info: Record
    assumptions: Record
    countries: dict[str, Record]
    watch: list[Record]
    """Flagged banks first."""
    outlooks: list[Record]
    """Each country's latest five-year outlook with its leading policy, the one whose fund covers least first."""
    market_funds: list[Record]
    """Each country's latest fund at share prices, the likeliest to run out first."""
    has_market: bool

    def money(self, country: str, currency: str | None = None) -> Money:
        from fairpremium.inputs.units.words import unit_among

        unit = unit_among(self.info["money_unit"] or "")
        currency = currency or self.countries[country]["local_currency"] or unit.currency
        return Money(currency, unit.size, self.info["money_unit"])

    def where(self, row: Record) -> str:
        """Names the country only if there are several."""
        return f" in {self.countries[row['country']]['country_name']}" if len(self.countries) > 1 else ""

    @property
    def leading_country(self) -> str | None:
        """The one that the answers speak of."""
        return self.outlooks[0]["country"] if self.outlooks else None

    @property
    def has_scores(self) -> bool:
        """Whether some country's members are mostly scored on their own accounts."""
        return any(outlook["is_scored"] for outlook in self.outlooks)


def _outlooks(warehouse: duckdb.DuckDBPyConnection) -> list[Record]:
    return records(
        warehouse,
        """
        with members as (
            select country, fiscal_year, bool_or(contains(warnings, 'borrowed_level')) as is_level_borrowed,
                bool_or(contains(warnings, 'borrowed_loss_rate')) as is_loss_rate_borrowed
            from member_risk where is_member group by all
        ),
        tails as (select country, fiscal_year, sum(share_of_tail) as top_three from fund_tail_members
            where tail_rank <= 3 group by all),
        running_out as (select country, policy, exhaustion_probability from fund_projection where years_ahead = 10)
        select outlook.*, policies.* exclude (country, fiscal_year, status, n_members, insured_amount, insured_basis),
            policies.status as policy_status, 2 * n_unscored < outlook.n_members as is_scored,
            country in (select country from fund_outlook where is_hindsight) as is_record_hindsight,
            is_level_borrowed, is_loss_rate_borrowed, top_three, exhaustion_probability
        from fund_outlook as outlook join fund_policy_rates as policies using (country, fiscal_year)
        left join members using (country, fiscal_year) left join tails using (country, fiscal_year)
        left join running_out using (country, policy)
        where horizon_years = 5 and policy = ? and outlook.insured_amount > 0
        order by is_scored desc, fund_balance_year is null, opening_fund / nullif(loss_p99, 0),
            loss_p99_ratio desc, country
        """,
        LEADING_POLICY,
    )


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
        """from watch_list join (select bank_id, bank_name from dim_banks) using (bank_id)
        order by is_flagged desc, contains(reasons, 'not_trading') or contains(reasons, 'no_longer_priced') desc,
            method = 'accounts', if(method = 'accounts', failure_probability_3y,
                greatest(annual_premium_bps, loan_book_premium_bps)) desc,
            bank_id""",
    )
    return Facts(
        info,
        json.loads(info["assumptions"]),
        {row["country"]: row for row in records(warehouse, "from dim_countries order by country_name")},
        watch,
        _outlooks(warehouse),
        _market_funds(warehouse),
        bool(records(warehouse, "from loan_book_premiums where status = 'ok' limit 1")),
    )
