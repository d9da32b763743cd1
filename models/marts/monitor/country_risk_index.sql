{{ room('monitor') }}

with readings as (
    -- Last year's exchange rate, because this year's is not yet known on the date.
    select
        readings.country,
        as_of_date,
        method,
        premium_bps,
        annual_premium_bps,
        loan_book_premium_bps,
        debt,
        {{ money_conversions('readings.country') }}
    from {{ ref('premium_monitor') }} as readings
    inner join {{ ref('int_countries') }} using (country)
    left join {{ ref('stg_country_years') }} as economy
        on readings.country = economy.country and year(as_of_date) - 1 = economy.year
    where status = 'ok' and not is_closed
)

select
    country,
    as_of_date,
    method,
    count(*) as n_banks,
    avg(premium_bps) as mean_premium_bps,
    median(premium_bps) as median_premium_bps,
    {{ debt_weighted_premium() }} as debt_weighted_premium_bps,
    avg(if(annual_premium_bps >= {{ assumption('watch_bps') }}, 1, 0)) as share_above_watch,
    avg(if(annual_premium_bps >= {{ assumption('alarm_bps') }}, 1, 0)) as share_above_alarm,
    median(loan_book_premium_bps) as median_loan_book_bps
from readings
group by country, as_of_date, method
order by country, as_of_date, method
