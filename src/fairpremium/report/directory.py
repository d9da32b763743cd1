"""Every bank's history, drivers and bills, packed for the page's own search. It stays small however many there are."""

import duckdb

from fairpremium.answers.facts import LEADING_POLICY, PREFERENCE, Facts
from fairpremium.answers.verdicts import billing_policy, has_scorecard, is_borrowed_rate
from fairpremium.formatting import words
from fairpremium.records import Record, records
from fairpremium.report.moves import bank_moves
from fairpremium.report.pages import packed
from fairpremium.report.revisions import bank_revisions

MOST_BANKS = 40_000
MOST_BANK_YEARS = 500_000
MOST_POLICIES = 12
EARLIER_PREMIUMS = ("previous_reading_bps", "previous_premium_bps")


def _short(column: str) -> str:
    """Four significant digits."""
    return f"cast(printf('%.4g', {column}) as double)"


def _banks(warehouse: duckdb.DuckDBPyConnection, horizon: float) -> list[Record]:
    """A year is: the year, the chance of closure, the three views in basis points, the put's ranges, and a note."""
    return records(
        warehouse,
        f"""
        with papers as (
            select bank_id, fiscal_year, method, annual_premium_bps as papers_bps,
                if(status = 'ok', warnings, 'not priced: ' || status) as note
            from bank_year_premiums where method != 'book_merton'
            qualify row_number() over (partition by bank_id, fiscal_year order by status != 'ok', {PREFERENCE}) = 1
        ),
        ranges as (
            select bank_id, fiscal_year, [
                {_short(f"round(bps / {horizon}, 4)")}
                for bps in [premium_low_bps, premium_high_bps, lowest_estimate_bps, highest_estimate_bps]
            ] as ranges
            from premium_robustness where highest_estimate_bps >= 0.005 or premium_high_bps >= 0.005
        ),
        accounts as (
            select bank_id, fiscal_year, sheet_date, drivers, if(ratio_set is null, null,
                failure_probability_3y) as chance,
                if(ratio_set is null, null, fair_rate_bps) as fair_bps
            from member_risk
        ),
        years as (
            from accounts full join papers using (bank_id, fiscal_year) left join ranges using (bank_id, fiscal_year)
            left join (select bank_id, fiscal_year, annual_premium_bps from loan_book_premiums) using (bank_id,
                fiscal_year)
            where coalesce(chance, papers_bps, annual_premium_bps) is not null or note is not null
            order by fiscal_year desc, bank_id limit {MOST_BANK_YEARS}
        ),
        histories as (
            select bank_id, arg_max(method, fiscal_year) as method,
                list((fiscal_year, {_short("chance")}, {_short("fair_bps")}, {_short("annual_premium_bps")},
                    {_short("papers_bps")}, ranges, note)) as years
            from years group by bank_id
        ),
        latest as (
            select bank_id, arg_max((sheet_date::varchar, drivers),
                (not starts_with(drivers, 'Not a member'), fiscal_year)) as drivers
            from accounts group by bank_id
        ),
        bills as (
            select bank_id, any_value(risk_weight) as weight, any_value(insured_amount) as amount
            from member_bills where status = 'ok' group by bank_id
        ),
        legal as (
            select bank_id,
                (base, rate_bps, contribution, is_assumed, status) as legal
            from (from scorecard_bills semi join fund_policy_rates using (country, fiscal_year))
            where is_in_force and rate_basis is not null
        )
        select bank_id as id, bank_name as name, country, standing, closed_on::varchar as closed, method, years,
            drivers, weight, amount, legal
        from dim_banks left join histories using (bank_id) left join latest using (bank_id)
            left join bills using (bank_id) left join legal using (bank_id)
        order by standing not in ('open', 'supported'), amount desc nulls last, bank_id limit {MOST_BANKS}
        """,
    )


def _watch_row(bank: Record, horizon: float) -> list[object]:
    is_listed, is_scored = bank["method"] != "accounts", bank["is_scored"]
    run_share = (
        bank["run_share_at_book"] if bank["run_share_to_insolvency"] is None else bank["run_share_to_insolvency"]
    )
    numbers = [
        bank["failure_probability_3y"] if is_scored else None,
        run_share,
        bank["loan_book_premium_bps"],
        bank["annual_premium_bps"] if is_listed else None,
        *(None if bank.get(name) is None else bank[name] / horizon for name in EARLIER_PREMIUMS),
    ]
    return [
        bank["bank_id"],
        *(n if n is None else float(f"{n:.4g}") for n in numbers),
        bank["is_flagged"],
        words(bank["reasons"]).replace("own trigger", f"your trigger {bank.get('triggers')}"),
    ]


def _policies(warehouse: duckdb.DuckDBPyConnection, facts: Facts) -> list[Record]:
    """A bill is the bank's amount and weight times its country's rate per unit of weight, so only that is stored."""
    rows = records(
        warehouse,
        f"""select policy, list((country, per_weight, flat)) as rates
        from (
            select policy, country, max(rate_bps / risk_weight) as per_weight,
                10000 * sum(flat_contribution) / sum(insured_amount) as flat
            from member_bills group by all
        )
        group by policy order by max(flat) = 0, policy != ?, policy limit {MOST_POLICIES}""",
        LEADING_POLICY,
    )
    unbilled = {
        (fund["country"], name)
        for fund in facts.outlooks
        for name, policy in fund["policies"].items()
        if is_borrowed_rate(fund, policy)
    }
    legal = [{"name": words("scorecard"), "isLegal": True}] if any(map(has_scorecard, facts.outlooks)) else []
    return legal + [
        {
            "name": words(row["policy"]),
            "rates": {country: rates for country, *rates in row["rates"] if (country, row["policy"]) not in unbilled},
        }
        for row in rows
    ]


def packed_directory(warehouse: duckdb.DuckDBPyConnection, facts: Facts) -> str:
    banks = _banks(warehouse, facts.assumptions["horizon"])
    moves = bank_moves(warehouse)
    policies = [policy for fund in facts.outlooks if not has_scorecard(fund) and (policy := billing_policy(fund))]
    revisions = bank_revisions(warehouse, facts, [(policy["country"], policy["policy"]) for policy in policies])
    for bank in banks:
        bank |= moves.get(bank["id"], {})
        if bank["id"] in revisions:
            bank["revisions"] = revisions[bank["id"]]
        if bank.get("needs"):
            bank["needs"] = [[words(method), *rest] for method, *rest in bank["needs"]]
        bank["method"] = words(bank["method"])
        bank["years"] = sorted(
            ([*year[:-1], words(year[-1])] for year in bank["years"] or ()), key=lambda year: year[0]
        )
    leading = {
        fund["country"]: words("scorecard" if has_scorecard(fund) else (billing_policy(fund) or {}).get("policy"))
        for fund in facts.outlooks
    }
    kept = {bank["id"] for bank in banks}
    directory = {
        "countries": {
            code: {"name": row["country_name"], "money": vars(facts.money(code)), "leadingPolicy": leading.get(code)}
            for code, row in facts.countries.items()
        },
        "banks": banks,
        "watch": [_watch_row(bank, facts.assumptions["horizon"]) for bank in facts.watch if bank["bank_id"] in kept],
        "policies": _policies(warehouse, facts),
        "watchBps": facts.assumptions["watch_bps"],
    }
    return packed(directory)
