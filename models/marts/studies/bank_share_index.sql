{{ room('studies') }}

-- Oda (1999), figure 9. Each return is weighted by the market cap that it started from, so a share issue moves nothing.
with days as (
    select
        country,
        quote_date,
        cast(sum(n_banks) as bigint) as n_banks,
        ln(sum(market_cap) / sum(start_cap)) as log_return
    from {{ ref('int_index_days') }}
    group by country, quote_date
)

select
    days.country,
    quote_date,
    n_banks,
    100 * exp(sum(log_return) over (partition by days.country order by quote_date)) as bank_index,
    if(
        quote_date = max(quote_date) over (partition by days.country, year(quote_date)) and month(quote_date) = 12,
        market_index, null
    ) as market_index
from days
left join {{ ref('stg_country_years') }} as economy on days.country = economy.country and year(quote_date) = economy.year
order by days.country, quote_date
