"""The figures of the US premium rule, from the FDIC's quarterly files, as a bank_figures table."""

from pathlib import Path

import duckdb

from fairpremium.quoting import literal

NUMBER_FIELDS = (
    *("RBCT1J", "IBEFTAX", "LNCI", "LS", "LNCON", "LNCRCD", "LNRE", "LNRECONS", "LNREMULT", "LNRENRES", "LNRERES"),
    *("LNDEP", "LNAG", "LNREAG"),
)
FIGURES = """
    with reports as (
        select *, strptime(left(replace(REPDTE, '-', ''), 8), '%Y%m%d')::date as day,
            try_strptime(left(INSDATE, 10), ['%Y%m%d', '%Y-%m-%d', '%m/%d/%Y'])::date as insured_on
        from read_parquet($files, union_by_name = true) where coalesce(BKCLASS, '') not in ('NC', 'OI')
    )
    select now.CERT as bank_id, now.day as date, now.RBCT1J as tier1_capital,
        -- Income is for the year to date. Without last year's reports, it is annualised.
        if(month(now.day) = 12, now.IBEFTAX, coalesce(
            now.IBEFTAX + year_end.IBEFTAX - year_ago.IBEFTAX, now.IBEFTAX * 12 / month(now.day)
        )) as pretax_income_12m,
        now.LNCI as commercial_loans, now.LS as leases, now.LNCON - coalesce(now.LNCRCD, 0) as other_consumer_loans,
        now.LNRE - list_sum([now.LNRECONS, now.LNREMULT, now.LNRENRES, now.LNRERES, now.LNREAG, 0])
            as other_real_estate_loans,
        now.LNREMULT as multifamily_loans, now.LNRENRES as nonresidential_loans, now.LNRERES as residential_loans,
        now.LNDEP as interbank_loans, now.LNAG as farm_loans, now.LNREAG as farmland_loans,
        date_sub('month', now.insured_on, now.day + 1) / 12 as years_insured
    from reports as now
    left join reports as year_ago on now.CERT = year_ago.CERT and year_ago.day = now.day - interval 1 year
    left join reports as year_end on now.CERT = year_end.CERT and year_end.day = make_date(year(now.day) - 1, 12, 31)
    order by date, bank_id
"""


def write_figures(quarters: list[Path], target: Path) -> None:
    target.parent.mkdir()
    with duckdb.connect() as connection:
        connection.execute(
            f"copy ({FIGURES}) to {literal(target)} (format parquet)", {"files": list(map(str, quarters))}
        )
