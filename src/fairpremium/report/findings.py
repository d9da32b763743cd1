"""The rows of the report's printed tables."""

import duckdb

from fairpremium.answers.facts import LEADING_POLICY, PREFERENCE, Facts
from fairpremium.records import Record, records
from fairpremium.terminal.summary import unpriced

NAMES = "(select bank_id, bank_name from dim_banks)"
LARGEST_SHOWN = 8
NEED_LABELS = {
    "long_run all_members": "In the long run, on the record from {year}",
    "long_run later_record": "… on the record from {year}",
    "long_run whole_record": "… on the whole record, from {year}",
    "long_run half_loss_rate": "… at half the loss rate for the largest {members}",
    "long_run double_loss_rate": "… at twice that loss rate",
    "long_run without_too_large": "… without the {members} too large for the target fund",
    "today all_members": "On today's accounts",
    "today without_too_large": "… without the {members} too large for the target fund",
    "long_run cash": "One year's payouts in cash, in the long run",
    "today cash": "… and on today's accounts",
}


def _headline_method(warehouse: duckdb.DuckDBPyConnection) -> str | None:
    """The preferred market method among those that price at least half as much as Ronn-Verma."""
    found = records(
        warehouse,
        f"""select method from bank_year_premiums where status = 'ok' and method != 'book_merton' group by method
        qualify 2 * count(*) >= coalesce(max(count(*)) filter (method = 'ronn_verma') over (), 0)
        order by {PREFERENCE} limit 1""",
    )
    return found[0]["method"] if found else None


def _policies(warehouse: duckdb.DuckDBPyConnection, country: str | None) -> list[Record]:
    return records(
        warehouse,
        """select rates.*, usual.exhaustion_probability, ever.at_target_probability, ever.fund_ratio_p50,
            ever.exhaustion_probability as long_run_exhaustion
        from fund_policy_rates as rates join fund_projection as usual using (country, policy)
        join fund_long_run_projection as ever using (country, policy, years_ahead)
        where years_ahead = 10 and country = ? order by policy != ?, rates.rate_bps desc, policy""",
        country,
        LEADING_POLICY,
    )


def gather_findings(warehouse: duckdb.DuckDBPyConnection, facts: Facts) -> Record:
    (scope,) = records(
        warehouse,
        """select (select count(*) from dim_banks) as n_banks, min(fiscal_year) as first_year,
            max(fiscal_year) as last_year,
            (select coalesce(sum(n_rejected), 0) from input_row_counts) as n_rejected
        from (select fiscal_year from member_risk union select fiscal_year from loan_book_premiums)""",
    )
    largest = f"""select * exclude (share_of_tail), coalesce(share_of_tail, 0) as share_of_tail
        from largest_member_losses join {NAMES} using (bank_id)
        left join (select bank_id, fiscal_year, share_of_tail from fund_tail_members) using (bank_id, fiscal_year)
        where country = ? and size_rank <= {LARGEST_SHOWN} order by size_rank"""
    undercharged = f"""from bank_subsidies semi join watch_list using (bank_id, fiscal_year, method)
        join {NAMES} using (bank_id)
        where is_explicit is not false and subsidy_bps > 0 order by subsidy_bps desc, bank_id limit {LARGEST_SHOWN}"""
    backtest = """select predictor, bool_or(is_in_sample) as is_in_sample,
        any_value(tests) filter (horizon_years = 1) as one,
            any_value(tests) filter (horizon_years = 3) as three
        from failure_backtest as tests where fiscal_year is null and auc is not null and n_failures >= 5
        group by predictor having one is not null order by predictor != 'real_time', predictor != 'in_use',
            max(auc) filter (horizon_years = 1) desc"""
    spreads = """select measure, sum(n_bank_years) as n, sum(share_within_factor_3 * n_bank_years) / n as within,
            sum(share_near_zero * n_bank_years) / n as near_zero, median(spearman_correlation) as rank_correlation
        from market_comparison where fiscal_year is null and benchmark = 'spread'
            and measure not in ('marcus_shaked', 'book_merton')
        group by measure order by within desc"""
    return {
        **facts.info,
        **scope,
        "assumptions": facts.assumptions,
        "need_labels": NEED_LABELS,
        "method": _headline_method(warehouse),
        "largest": records(warehouse, largest, facts.leading_country),
        "policies": _policies(warehouse, facts.leading_country),
        "undercharged": records(warehouse, undercharged),
        "backtest": records(warehouse, backtest),
        "spreads": records(warehouse, spreads),
        "origins": [row["origin"] for row in records(warehouse, "select distinct origin from failure_coefficients")],
        "unpriced": [row for row in unpriced(warehouse) if row["methods"] != "book_merton"],
        "monitor": records(warehouse, f"from monitor_performance order by {PREFERENCE}, band desc"),
    }
