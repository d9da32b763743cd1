"""The rows of the report's printed tables."""

import duckdb

from fairpremium.answers import riskier_groups
from fairpremium.answers.caveats import shared_caveats, with_own_caveats
from fairpremium.answers.facts import LEADING_POLICY, NAMES, PREFERENCE, Facts
from fairpremium.answers.input_findings import WORST_FIRST
from fairpremium.answers.papers import country_headline, headline_method, premium_answer, ratio_text
from fairpremium.answers.table import read_answers
from fairpremium.config.rooms import is_whole_run
from fairpremium.records import Record, records
from fairpremium.report.moves import country_moves, notices
from fairpremium.report.pictures import pictures
from fairpremium.terminal.summary import unpriced

LARGEST_SHOWN, FINDINGS_SHOWN = 8, 5
FRAGILE = f"""from premium_robustness join {NAMES} using (bank_id)
    where highest_estimate_bps > 3 * lowest_estimate_bps + 10
    order by highest_estimate_bps - lowest_estimate_bps desc, bank_id, fiscal_year limit {LARGEST_SHOWN}"""
NEED_LABELS = {
    "long_run all_members": "In the long run, on the record from {year}",
    "long_run later_record": "… on the record from {year}",
    "long_run whole_record": "… on the whole record, from {year}",
    "long_run half_loss_rate": "… at half the loss rate for {members}: the largest, and those at the lowest rate",
    "long_run double_loss_rate": "… at twice that loss rate",
    "long_run without_too_large": "… without the {members} too large for the target fund",
    "today all_members": "On today's accounts",
    "today without_too_large": "… without the {members} too large for the target fund",
    "long_run cash": "One year's payouts in cash, in the long run",
    "today cash": "… and on today's accounts",
}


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


def _country_findings(warehouse: duckdb.DuckDBPyConnection, facts: Facts) -> Record:
    largest = f"""select * exclude (share_of_tail), coalesce(share_of_tail, 0) as share_of_tail
        from largest_member_losses join {NAMES} using (bank_id)
        left join (select bank_id, fiscal_year, share_of_tail from fund_tail_members) using (bank_id, fiscal_year)
        where country = ? and size_rank <= {LARGEST_SHOWN} order by size_rank"""
    undercharged = f"""from bank_subsidies semi join watch_list using (bank_id, fiscal_year, method)
        join {NAMES} using (bank_id)
        where country = ? and is_explicit is not false and subsidy_bps > 0
        order by subsidy_bps desc, bank_id limit {LARGEST_SHOWN}"""
    rules = """select scorecard, fiscal_year, everyone,
            any_value(paid_over_fair_share) filter (member_group = 'size 1') as smallest,
            any_value(paid_over_fair_share) filter (member_group = 'size 5') as largest,
            any_value(paid_over_fair_share) filter (member_group = 'risk 1') as safest,
            any_value(paid_over_fair_share) filter (member_group = 'risk 5') as riskiest
        from scorecard_review semi join fund_policy_rates using (country, fiscal_year)
        join (select country, fiscal_year, scorecard, review as everyone from scorecard_review as review
            where member_group = 'all') using (country, fiscal_year, scorecard)
        where country = ? group by all order by scorecard"""
    doubts = f"""from input_checks left join {NAMES} using (bank_id)
        where coalesce(country = ?, true) and touches_answer
        qualify row_number() over (partition by check_name order by {WORST_FIRST}) <= {FINDINGS_SHOWN}
        order by severity = 'waived', check_name, {WORST_FIRST}"""
    queries = {"doubts": doubts, "largest": largest, "rules": rules, "undercharged": undercharged}
    answers, country = read_answers(warehouse, facts), facts.leading_country
    shared = shared_caveats(facts, answers)
    return {
        "country": facts.leading_country,
        "lead": next(iter(facts.outlooks), None),
        "headline": country_headline(warehouse, facts, country) if country and len(facts.countries) > 1 else "",
        "answers": with_own_caveats(answers, shared),
        "shared_caveats": shared,
        "pictures": pictures(warehouse, facts),
        "policies": _policies(warehouse, facts.leading_country),
        **{name: records(warehouse, query, facts.leading_country) for name, query in queries.items()},
    }


def gather_findings(warehouse: duckdb.DuckDBPyConnection, facts: Facts, premiums: Record | None = None) -> Record:
    (scope,) = records(
        warehouse,
        """select (select coalesce(sum(n_banks), 0) from dim_countries) as n_banks, min(fiscal_year) as first_year,
            max(fiscal_year) as last_year,
            (select coalesce(sum(n_rejected), 0) from input_row_counts) as n_rejected
        from (select fiscal_year from member_risk union select fiscal_year from loan_book_premiums)""",
    )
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
        "assumed": {row["scorecard"] for row in records(warehouse, "from scorecard_review where n_assumed > 0")},
        **facts.info,
        **scope,
        "assumptions": facts.assumptions,
        "rooms": facts.rooms,
        "is_whole": is_whole_run(facts.rooms),
        "need_labels": NEED_LABELS,
        "boards": [
            _country_findings(warehouse, each) | country_moves(warehouse, each.leading_country)
            for each in facts.by_country()
        ],
        "premiums": premiums or premium_answer(warehouse, facts),
        "ratio_text": ratio_text,
        "risk": riskier_groups,
        "fragile": records(warehouse, FRAGILE),
        "method": headline_method(warehouse),
        "backtest": records(warehouse, backtest),
        "spreads": records(warehouse, spreads),
        "origins": [row["origin"] for row in records(warehouse, "select distinct origin from failure_coefficients")],
        "unpriced": [row for row in unpriced(warehouse) if row["methods"] != "book_merton"],
        "notices": notices(warehouse),
        "monitor": records(warehouse, f"from monitor_performance order by {PREFERENCE}, band desc"),
    }
