"""The rows behind the board's charts, in groups that the reader picks from."""

import duckdb

from fairpremium.answers.facts import Facts
from fairpremium.records import Record, records

Warehouse = duckdb.DuckDBPyConnection
MOST_GROUPS = 400
RUN_BANKS, FEWEST_RUN_BANKS, RUN_YEARS = 300, 100, 12
OUTLOOK_COLUMNS = ["year", "expected", "p99", "long_run", "realised"]
FAILURE_COLUMNS = ["year", "actual", "real_time", "in_use"]
RUN_COLUMNS = ["bank", "capital", "share", "fate"]


def _groups(rows: list[Record]) -> list[Record]:
    """The page offers those of the chosen country, and those of none."""
    return [
        {
            "country": row.get("country"),
            "label": row["label"],
            "rows": [[float(f"{v:.4g}") if isinstance(v, float) else v for v in values] for values in row["rows"]],
        }
        for row in rows[:MOST_GROUPS]
    ]


def past_outlooks(warehouse: Warehouse, facts: Facts) -> list[Record]:
    """As shares of deposits, for countries whose members are scored and whose losses are known."""
    rows = records(
        warehouse,
        """
        select country, horizon_years || if(horizon_years = 1, ' year', ' years') as label,
            list((fiscal_year, expected_loss * share, loss_p99_to_deposits, long_run_p99 * share, realised_loss * share)
                order by fiscal_year) as rows
        from (select *, loss_p99_to_deposits / nullif(loss_p99, 0) as share from fund_outlook)
        join (select country, fiscal_year, horizon_years, loss_p99 as long_run_p99 from long_run_outlook)
            using (country, fiscal_year, horizon_years)
        where share is not null and n_unscored < n_members
        group by country, horizon_years having count(realised_loss) > 0 and count(*) > 1
        order by country, horizon_years desc
        """,
    )
    return _groups(rows)


def failures_by_year(warehouse: Warehouse, facts: Facts) -> list[Record]:
    rows = records(
        warehouse,
        """
        with years as (
            select horizon_years, fiscal_year, max(n_failures) as actual, max(n_banks) as n_scored,
                max(expected_failures) filter (predictor = 'in_use') as in_use,
                max(expected_failures) filter (predictor = 'real_time') as real_time,
                max(n_banks) filter (predictor = 'real_time') as n_real_time
            from failure_backtest where fiscal_year is not null and expected_failures is not null group by all
        )
        select if(horizon_years = 1, 'one year', 'three years') as label,
            list((fiscal_year, actual, if(n_real_time >= 0.9 * n_scored, real_time, null), in_use)
                order by fiscal_year) as rows
        from years group by horizon_years having sum(actual) > 0 and count(*) > 1 order by horizon_years
        """,
    )
    if len(facts.countries) == 1 or not rows:
        return _groups(rows)
    own = records(
        warehouse,
        """select country, if(horizon_years = 1, 'one year', 'three years') as label,
            list((fiscal_year, n_failures, if(n_real_time >= 0.9 * n_members, real_time[horizon_years], null),
                expected_failures) order by fiscal_year) as rows
        from fund_outlook join (
            select country, fiscal_year, count(real_time_probability_1y) as n_real_time,
                [sum(real_time_probability_1y), null, sum(real_time_probability_3y)] as real_time
            from member_risk where is_member group by all
        ) using (country, fiscal_year)
        where horizon_years in (1, 3) and n_failures is not null and n_unscored < n_members
        group by country, horizon_years having count(*) > 1 order by country, horizon_years""",
    )
    return _groups([row | {"label": f"{row['label']}, all countries together"} for row in rows] + own)


def run_exposures(warehouse: Warehouse, facts: Facts) -> list[Record]:
    rows = records(
        warehouse,
        f"""
        with largest as (
            select country, fiscal_year, bank_name, marked_capital_ratio, run_share_to_insolvency, total_assets,
                if(closed_on <= sheet_date + to_years(2), 'Closed within two years', 'Other banks') as fate
            from member_risk join (select bank_id, bank_name, closed_on from dim_banks) using (bank_id)
            where run_share_to_insolvency is not null
            qualify rank() over (partition by fiscal_year, country order by total_assets desc)
                <= {max(RUN_BANKS // len(facts.countries), FEWEST_RUN_BANKS)}
        )
        select country, fiscal_year::varchar as label,
            list((bank_name, marked_capital_ratio, run_share_to_insolvency, fate) order by fate desc, bank_name) as rows
        from largest group by country, fiscal_year
        qualify rank() over (partition by country order by fiscal_year desc) <= {RUN_YEARS}
        order by fiscal_year desc, country
        """,
    )
    return _groups(rows)
