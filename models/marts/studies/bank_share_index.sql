{{ room('studies') }}

-- Oda (1999), figure 9. Each return is weighted by the market cap that it started from, so a share issue moves nothing.
with days as (
    select
        country,
        quote_date,
        count(*) as n_banks,
        ln(sum(market_cap) / sum(market_cap / exp(log_return))) as log_return
    from {{ ref('int_returns') }} as returns
    inner join {{ ref('int_banks') }} using (bank_id)
    inner join {{ ref('int_countries') }} using (country)
    where
        not is_share_change and not is_currency_change and coalesce(returns.currency = local_currency, true)
        and gap_days <= 35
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
