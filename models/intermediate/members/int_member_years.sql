-- One row per bank and fiscal year with a sheet, with its standing and what became of it.
-- A bank whose next sheet is not due yet keeps its last one for one more year.
with last_sheets as (
    select
        bank_id,
        {{ fiscal_year_of('sheet_date') }} as sheet_year,
        max(sheet_date) as sheet_date
    from {{ ref('stg_balance_sheets') }}
    inner join {{ ref('int_banks') }} using (bank_id)
    where coalesce(total_assets, total_liabilities) > 0
    group by all
),

candidates as (
    select
        bank_id,
        sheet_date,
        unnest(
            if(lead(sheet_year) over history = sheet_year + 1, [sheet_year], [sheet_year, sheet_year + 1])
        ) as fiscal_year,
        sheet_year
    from last_sheets
    window history as (partition by bank_id order by sheet_year)
),

judged as (
    select
        bank_id,
        fiscal_year,
        country,
        sheet_date,
        fiscal_year_end_month,
        banks.currency as bank_currency,
        fiscal_year > sheet_year as is_carried,
        {{ fiscal_year_end() }} as year_end,
        -- A bank is judged on the date of its sheet, unless a later one should have come that year.
        case when gone_on <= year_end then year_end when is_carried then least(year_end, sheets_until) else sheet_date end
            as judged_on,
        {{ standing_on('judged_on') }} as standing,
        closed_on,
        closure_cost,
        fates.outcomes_until
    from candidates
    inner join {{ ref('int_banks') }} as banks using (bank_id)
    inner join {{ ref('int_fates') }} as fates using (bank_id)
    inner join {{ ref('int_country_dates') }} using (country)
    where
        not is_carried or (
            fiscal_year <= latest_year and {{ is_in_business() }}
            and sheet_date >= judged_on - to_months({{ assumption('max_balance_sheet_age_months') }})
        )
),

years as (
    select
        judged.*,
        sheets.* exclude (bank_id, sheet_date, currency),
        coalesce(sheets.currency, bank_currency) as currency
    from judged
    inner join {{ ref('stg_balance_sheets') }} as sheets using (bank_id, sheet_date)
)

select
    years.* exclude (
        bank_currency, year_end, outcomes_until, closed_on, acceptances, dividends, published_on,
        net_loans, tier1_ratio, total_capital_ratio, leverage_ratio
    ),
    {{ insured_amount() }},
    {{ is_in_business() }} and coalesce(total_deposits > 0, true) as is_member,
    coalesce(total_assets, total_liabilities) as exposure,
    case {{ for_each(years_ahead(), 'when closed_on <= judged_on + to_years(#) then #', ' ') }} end as closed_in,
    {{ for_each(years_ahead(), 'if(' ~ is_seen('judged_on + to_years(#)') ~ ', 1, 0)', ' + ') }} as n_years_seen,
    {{ money_conversions('years.country') }}
from years
inner join {{ ref('int_countries') }} using (country)
left join {{ ref('stg_country_years') }} as economy on years.country = economy.country and years.fiscal_year = economy.year
