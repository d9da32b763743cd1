{{ room('core') }}

-- One row per bank and fiscal year with a sheet, with its standing and what became of it.
-- A bank whose next sheet is not due yet keeps its last one for one more year, and a late one in the billed
-- and the newest year. A return that is late only for a later year is no fault in the billed one.
with last_sheets as (
    select
        bank_id,
        {{ fiscal_year_of('sheet_date') }} as sheet_year,
        max(sheet_date) as sheet_date
    from {{ ref('stg_balance_sheets') }}
    inner join {{ ref('int_banks') }} using (bank_id)
    where {{ is_filed() }}
    group by all
),

candidates as (
    select
        bank_id,
        sheet_date,
        sheet_year,
        lead(sheet_year) over (partition by bank_id order by sheet_year) as next_sheet_year,
        unnest(
            list_distinct([
                sheet_year,
                if(next_sheet_year = sheet_year + 1, null, sheet_year + 1),
                if(is_late and next_sheet_year is null, greatest(latest_year, sheet_year), null),
                if(is_late and next_sheet_year is null, greatest(newest_year, sheet_year), null)
            ])
        ) as fiscal_year
    from last_sheets
    inner join {{ ref('int_banks') }} using (bank_id)
    inner join {{ ref('int_fates') }} using (bank_id)
    inner join {{ ref('int_country_dates') }} using (country)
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
        latest_year,
        fiscal_year = latest_year as is_latest,
        {{ fiscal_year_end() }} as year_end,
        fates.is_late and next_sheet_year is null
        and (fiscal_year = newest_year or (is_latest and last_day(sheet_date) < year_end)) as is_overdue,
        -- A bank is judged on the date of its sheet, unless a later one should have come that year.
        case when gone_on <= year_end then year_end when is_carried then least(year_end, sheets_until) else sheet_date end
            as judged_on,
        {{ standing_on('judged_on') }} as standing,
        closed_on,
        closure_cost,
        -- A past year is billed to those who were still members when its returns came in.
        if(
            is_latest and not is_bygone,
            present_standing,
            {{ standing_on('year_end + ' ~ assumption('publication_lag_days')) }}
        ) as billed_standing,
        closures_from,
        closures_until
    from candidates
    inner join {{ ref('int_banks') }} as banks using (bank_id)
    inner join {{ ref('int_fates') }} as fates using (bank_id)
    inner join {{ ref('int_country_dates') }} using (country)
    where
        not is_carried or is_overdue or (
            fiscal_year <= latest_year and {{ is_in_business() }}
            and sheet_date >= judged_on - to_months({{ assumption('max_balance_sheet_age_months') }})
        )
),

years as (
    select
        judged.* rename (is_overdue as is_late),
        -- What a member is billed on. No fit learns from these, so that no bank's return moves another's chance.
        coalesce(sheet_date >= min(if(fiscal_year >= latest_year, sheet_date, null)) over (partition by bank_id), false)
            as is_newest,
        sheets.* exclude (bank_id, sheet_date, currency),
        coalesce(sheets.currency, bank_currency) as currency
    from judged
    inner join {{ ref('stg_balance_sheets') }} as sheets using (bank_id, sheet_date)
)

select
    years.* exclude (
        bank_currency, year_end, closures_from, closures_until, acceptances, dividends, published_on,
        net_loans, tier1_ratio, total_capital_ratio, leverage_ratio, income_period
    ),
    {{ insured_amount() }},
    {{ is_in_business() }} and (total_deposits is null or greatest(total_deposits, insured_deposits) > 0) as is_member,
    if(total_assets > 0, total_assets, null) as assets,
    coalesce(assets, greatest(total_liabilities, total_deposits, insured_deposits)) as exposure,
    case {{ for_each(years_ahead(), 'when closed_on <= judged_on + to_years(#) then #', ' ') }} end as closed_in,
    {{ for_each(years_ahead(), 'if(' ~ is_seen('judged_on + to_years(#)', 'closures_until') ~ ', 1, 0)', ' + ') }}
        as n_years_seen,
    1 + {{ for_each(years_ahead(), 'if(judged_on + to_years(#) < closures_from, 1, 0)', ' + ') }} as first_year_seen,
    {{ money_conversions('years.country') }}
from years
inner join {{ ref('int_countries') }} using (country)
left join {{ ref('stg_country_years') }} as economy on years.country = economy.country and years.fiscal_year = economy.year
