"""The rows behind the annex's charts, capped so that the page stays small however many banks there are."""

import duckdb

from fairpremium.answers.facts import PREFERENCE
from fairpremium.formatting import METHOD_NAMES, words
from fairpremium.records import Record, records

Warehouse = duckdb.DuckDBPyConnection
MOST_COUNTRIES = 40
MOST_POINTS, FEWEST_POINTS = 2000, 100
MOST_PATHS = 40
MOST_CURVES = 1500
ROC_STEPS = 200


def by_country(warehouse: Warehouse) -> list[Record]:
    return records(
        warehouse,
        f"""
        with chosen as (
            select country, method, sum(n_bank_years) as n from premiums_by_country_year
            where method != 'book_merton' group by country, method
            qualify row_number() over (partition by country order by {PREFERENCE}) = 1
            order by n desc, country limit {MOST_COUNTRIES}
        )
        select country as code, country_name as country, method, fiscal_year as year, unnest(['Median',
            'Mean']) as statistic,
            unnest([median_premium_bps, mean_premium_bps]) as premium
        from premiums_by_country_year join chosen using (country, method) join dim_countries using (country)
        qualify max(mean_premium_bps) over (partition by country) >= 0.1 and count(*) over (partition by country) > 1
        order by all
        """,
    )


def by_ownership(warehouse: Warehouse, method: str | None) -> list[Record]:
    return records(
        warehouse,
        """select country as code,
            format('{} ({} bank{})', replace(ownership_class, '_', ' '), count(distinct bank_id),
                if(count(distinct bank_id) > 1, 's', '')) as owner,
            unnest(['Median', 'Mean']) as statistic, unnest([median(premium_bps), avg(premium_bps)]) as premium
        from premium_facts where method = ? and status = 'ok' group by ownership_class, rollup (country)
        qualify bool_or(ownership_class != 'unknown') over (partition by country) order by all""",
        method,
    )


def before_intervention(warehouse: Warehouse, method: str | None) -> list[Record]:
    return records(
        warehouse,
        f"""
        with paths as (
            select unnest([null, country]) as code, bank_id, years_before, premium_bps, peer_median_bps
            from premiums_before_intervention where method = ?
        )
        select code, 'One intervened bank' as series, bank_id as bank, years_before, premium_bps as premium
        from paths qualify dense_rank() over (partition by code order by hash(bank_id)) <= {MOST_PATHS}
        union all
        select code, unnest(['Median of intervened banks', 'Median of their peers']), null, years_before,
            unnest([median(premium_bps), median(peer_median_bps)])
        from paths group by code, years_before
        order by all
        """,
        method,
    )


def two_methods(warehouse: Warehouse) -> list[Record]:
    return records(
        warehouse,
        f"""select one.country as code, bank_id as bank, fiscal_year as year,
            round(one.premium_bps, 3) as ronn_verma, round(two.premium_bps, 3) as duan
        from bank_year_premiums as one join bank_year_premiums as two using (bank_id, fiscal_year)
        where one.method = 'ronn_verma' and two.method = 'duan' and one.status = 'ok' and two.status = 'ok'
        qualify row_number() over (partition by code order by hash(bank_id, fiscal_year))
            <= greatest({MOST_POINTS} // count(distinct code) over (), {FEWEST_POINTS})
        order by code, bank, year""",
    )


def coefficients(warehouse: Warehouse) -> list[Record]:
    """Of each study of the log premium, the specification with the most predictors."""
    rows = records(
        warehouse,
        f"""
        with chosen as (
            select spec_id, method, format('{{}}, {{:,}} bank-years', coalesce(study, spec_id), n_rows) as study
            from regression_fits where status = 'ok' and method != 'book_merton' and outcome = 'log_premium'
            qualify row_number() over (
                partition by coalesce(regression_fits.study, spec_id)
                order by len(string_split(predictors, ' ')) desc, spec_id, {PREFERENCE}
            ) = 1
        )
        select study, term, coefficient,
            if(is_country_level, country_low, jackknife_low) as low,
            if(is_country_level, country_high, jackknife_high) as high
        from regression_coefficients join chosen using (spec_id, method)
        where term_type = 'predictor' and low is not null and high is not null order by all
        """,
    )
    return [{**row, "term": words(row["term"])} for row in rows]


def roc_curves(warehouse: Warehouse) -> list[Record]:
    rows = records(
        warehouse,
        f"""
        select predictor, auc, auc_low, auc_high, lead_years, n_intervened, n_bank_years, point_number,
            false_positive_rate as false_alarms, true_positive_rate as caught
        from early_warning_roc join early_warning_auc using (lead_years, predictor)
        where is_pooled and not starts_with(predictor, 'marcus_shaked')
            and 'loan_book_premium' in (select predictor from early_warning_auc)
            and lead_years = (select min(lead_years) from early_warning_auc)
        qualify point_number
            = max(point_number) over (partition by predictor, ceil((false_alarms + caught) * {ROC_STEPS}))
        order by auc desc, predictor, point_number
        """,
    )
    for row in rows:
        name = row["predictor"]
        for code, method in METHOD_NAMES.items():
            name = name.replace(code, method)
        interval = f" ({row['auc_low']:.2f} to {row['auc_high']:.2f})" if row["auc_low"] is not None else ""
        row["title"] = (
            f"{words(name.removesuffix('_to_default').replace('loan_book', 'Loan-book'))}|AUC "
            f"{row['auc']:.2f}{interval}"
        )
    return rows


def coverage_curves(warehouse: Warehouse, latest_funds: list[Record]) -> list[Record]:
    """Every year's curve, starting with that of each country's latest fund."""
    funds = records(
        warehouse,
        f"""
        with chosen as (
            from fund_adequacy where status = 'ok'
            qualify row_number() over (partition by country, fiscal_year order by n_banks desc, {PREFERENCE}) = 1
            order by fiscal_year desc, country limit {MOST_CURVES}
        ),
        curves as (
            select country, fiscal_year, method,
                list((reserve_ratio, coverage_ratio, null) order by coverage_ratio) as points
            from fund_coverage_curve group by all
        )
        select *, fund_balance / insured_amount as fund_ratio
        from chosen join curves using (country, fiscal_year, method) join dim_countries using (country)
        order by country_name, fiscal_year desc
        """,
    )
    leading, groups = {(fund["country"], fund["fiscal_year"]) for fund in latest_funds}, []
    for fund in sorted(funds, key=lambda fund: (fund["country"], fund["fiscal_year"]) not in leading):
        is_current = fund["fund_balance_year"] == fund["fiscal_year"]
        actual = fund["fund_ratio"] if is_current else None, fund["fund_coverage"], "Actual fund"
        points = [(0, 0, None), *fund["points"], actual, (fund["target_ratio"], fund["target_coverage"], "Target")]
        rows = [(float(f"{max(x, 0):.4g}"), round(y, 4), mark) for x, y, mark in points if x is not None]
        groups.append({"country": fund["country"], "label": str(fund["fiscal_year"]), "rows": rows})
    return groups
