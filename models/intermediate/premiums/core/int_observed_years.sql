{{ room('core') }}

with closed as (
    select
        country,
        list(quote_date) as closed_dates
    from {{ ref('int_calendar') }}
    where not is_open
    group by country
),

quoted as (
    select
        bank_id,
        fiscal_year,
        n_quotes,
        coalesce(len(list_intersect(
            dates, list_filter(closed_dates, lambda day: day between first_date and last_date)
        )), 0) as n_closed_day_quotes,
        last_date as last_quote_date
    from {{ ref('int_quotes') }}
    left join closed using (country)
),

summarised as (
    select
        bank_id,
        {{ fiscal_year_of('valuation_date') }} as fiscal_year,
        valuation_date as summary_date,
        market_cap as summary_equity,
        equity_volatility as summary_volatility,
        coalesce(market_cap > 0 and equity_volatility > 0, false) as is_summary_complete
    from {{ ref('stg_equity_summaries') }}
    inner join {{ ref('int_banks') }} using (bank_id)
    qualify row_number() over (partition by bank_id, fiscal_year order by is_summary_complete desc, valuation_date desc) = 1
),

reported as (
    select distinct
        bank_id,
        sheet_year as fiscal_year
    from {{ ref('int_balance_sheets') }}
)

select *
from quoted
full join summarised using (bank_id, fiscal_year)
full join reported using (bank_id, fiscal_year)
