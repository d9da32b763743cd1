"""What the report says of why premiums moved, the user's scenarios, subsidies and early warnings."""

from typing import Any

import altair as alt
import duckdb

from fairpremium.answers.facts import NAMES, PREFERENCE, has_table
from fairpremium.records import Record, records
from fairpremium.report.charts import ACCENT, ALERT, ROWS, WIDTH

BANKS_PER_SCENARIO, MOST_ROWS = 6, 40
PARTS = ["Leverage", "Asset volatility"]
SCENARIOS = f"""
    with latest as (
        from stress_premiums where is_own and country = $1
        qualify dense_rank() over (order by fiscal_year desc, {PREFERENCE}) = 1
    )
    from latest join {NAMES} using (bank_id)
    qualify row_number() over (
        partition by scenario order by new_capital > 0 desc, abs(premium_bps - base_premium_bps) desc, bank_id
    ) <= if(abs(premium_bps - base_premium_bps) >= 0.005 or new_capital > 0, {BANKS_PER_SCENARIO}, 1)
    order by scenario, new_capital > 0 desc, abs(premium_bps - base_premium_bps) desc, bank_id limit {MOST_ROWS}"""
# The accounts cover every member, so they are shown unless share prices cover half as much.
SUBSIDIES = f"""
    with latest as (from subsidy_totals where country = $1 qualify fiscal_year = max(fiscal_year) over ()),
    chosen as (
        select method from latest where "grouping" = 'country' and method in ('duan', 'ronn_verma', 'accounts')
        order by 2 * insured_amount < max(insured_amount) over (), {PREFERENCE} nulls last limit 1
    )
    from latest semi join chosen using (method)
    qualify "grouping" = 'country' or count(*) over (partition by "grouping") > 1
    order by "grouping" != 'country', "grouping" != 'ownership_class', "grouping", subsidy desc, group_name
    limit {MOST_ROWS}"""
NOTICES = f"""
    from intervention_notice join {NAMES} using (bank_id) where band = 'watch'
    order by intervention_date desc, bank_id, {PREFERENCE} nulls last limit {MOST_ROWS}"""


def has_moves(warehouse: duckdb.DuckDBPyConnection) -> bool:
    """False for a warehouse of an earlier release."""
    return has_table(warehouse, "subsidy_totals")


def country_moves(warehouse: duckdb.DuckDBPyConnection, country: str | None) -> Record:
    queries = {"scenarios": SCENARIOS, "subsidies": SUBSIDIES}
    return {name: records(warehouse, query, country) if has_moves(warehouse) else [] for name, query in queries.items()}


def notices(warehouse: duckdb.DuckDBPyConnection) -> list[Record]:
    return records(warehouse, NOTICES) if has_moves(warehouse) else []


def bank_moves(warehouse: duckdb.DuckDBPyConnection) -> dict[str, Record]:
    """By bank: the years in which its premium moved, and the capital that it last needed by each method."""
    if not has_moves(warehouse):
        return {}
    rows = records(
        warehouse,
        f"""with moves as (
            select bank_id, list([fiscal_year, round(change_bps, 3), round(from_leverage_bps, 3),
                round(from_asset_volatility_bps, 3)] order by fiscal_year) as moves
            from (
                from premium_facts where change_bps is not null
                qualify row_number() over (partition by bank_id, fiscal_year order by {PREFERENCE}) = 1
            )
            where greatest(abs(from_leverage_bps), abs(from_asset_volatility_bps)) >= 0.05 group by bank_id
        ),
        needs as (
            select bank_id, list((method, fiscal_year, target_premium_bps, currency,
                [capital_needed, capital_needed_low, capital_needed_high]) order by method) as needs
            from (
                from premium_facts where capital_needed is not null
                qualify fiscal_year = max(fiscal_year) over (partition by bank_id)
            )
            group by bank_id having max(capital_needed) > 0
        )
        from moves full join needs using (bank_id)""",
    )
    return {row.pop("bank_id"): row for row in rows}


def moves_chart() -> Any:
    return (
        alt.Chart(ROWS, width=WIDTH, height=200)
        .mark_bar()
        .encode(
            alt.X("year:O", title=None).axis(labelAngle=0, labelOverlap=True),
            alt.XOffset("part:N").scale(domain=PARTS),
            alt.Y("bps:Q", title="Change on the year before (bp)"),
            alt.Color("part:N", title=None).scale(domain=PARTS, range=[ACCENT, ALERT]),
            tooltip=["year:O", "part:N", alt.Tooltip("bps:Q", format="+,.2f")],
        )
    )
