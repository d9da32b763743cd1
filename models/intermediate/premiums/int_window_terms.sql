{{ room('premiums') }}

-- One row per window: its trading year, its debt, and the sheets and interventions that fall within it.
-- A day is numbered among the country's open dates; one that is closed takes the number of the next.
with calendar as (
    select * from {{ ref('int_calendar') }}
    where is_open
),

windows as (
    select
        bank_id,
        fiscal_year,
        sheets.country,
        currency,
        first_date,
        valuation_date,
        if({{ is_recent_sheet() }}, debt, null) as year_end_debt,
        {{ trading_year(
            'closing.steps_so_far - opening.steps_so_far',
            'closing.days_so_far - opening.days_so_far',
            'closing.quotes_so_far - opening.quotes_so_far'
        ) }} as trading_days
    from {{ ref('int_year_windows') }}
    inner join {{ ref('int_year_sheets') }} as sheets using (bank_id, fiscal_year)
    inner join calendar as opening on sheets.country = opening.country and first_date = opening.quote_date
    inner join calendar as closing on sheets.country = closing.country and valuation_date = closing.quote_date
),

-- A sheet holds until the next, and a bank's first holds before its date too.
sheets as (
    select
        bank_id,
        currency,
        sheet_date,
        debt,
        n_open_dates as day_number,
        lag(sheet_date) over history is null as is_first,
        lead(sheet_date, 1, date '9999-12-31') over history as next_date
    from {{ ref('int_balance_sheets') }} as filed
    asof left join calendar on filed.country = calendar.country and filed.sheet_date <= calendar.quote_date
    where bank_id in (select windows.bank_id from windows)
    window history as (partition by bank_id, currency order by sheet_date)
),

paths as (
    select
        windows.bank_id,
        fiscal_year,
        list(day_number order by sheet_date) as sheet_days,
        list(debt order by sheet_date) as sheet_debts,
        max(sheet_date) as reported_on,
        min(debt) filter (where sheet_date between first_date and valuation_date) as lowest_debt,
        max(debt) filter (where sheet_date between first_date and valuation_date) as highest_debt
    from windows
    inner join sheets on windows.bank_id = sheets.bank_id and coalesce(windows.currency, '') = coalesce(sheets.currency, '')
    where next_date > first_date and (is_first or sheet_date <= valuation_date)
    group by windows.bank_id, fiscal_year
),

events as (
    select
        windows.bank_id,
        fiscal_year,
        flatten(list(if(quote_date = intervention_date, [n_open_dates, n_open_dates + 1], [n_open_dates]))) as event_days
    from windows
    inner join {{ ref('int_events') }} as listed
        on windows.bank_id = listed.bank_id and intervention_date between first_date and valuation_date and not is_voluntary
    asof inner join calendar on windows.country = calendar.country and intervention_date <= calendar.quote_date
    group by windows.bank_id, fiscal_year
)

select
    bank_id,
    fiscal_year,
    trading_days,
    year_end_debt,
    if(year_end_debt is null, null, sheet_debts[-1]) as reported_debt,
    paths.* exclude (bank_id, fiscal_year),
    event_days
from windows
left join paths using (bank_id, fiscal_year)
left join events using (bank_id, fiscal_year)
