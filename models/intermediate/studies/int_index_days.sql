{{ room('studies') }}

-- One row per country, fiscal year and date: the market cap of the banks whose return counts in the index, then and before.
with wanted as (
    select
        bank_id,
        fiscal_year,
        country,
        local_currency,
        hash(local_currency, {{ rows_digest('bank_id, returns_digest') }} over (partition by country, fiscal_year)) as digest
    from {{ ref('int_returns') }}
    inner join {{ ref('int_banks') }} using (bank_id)
    inner join {{ ref('int_countries') }} using (country)
),

{{ reuse(['country', 'fiscal_year']) }},

returns as (
    select
        country,
        fiscal_year,
        currency,
        local_currency,
        list_concat(share_change_dates, currency_change_dates) as dropped_dates,
        unnest(dates) as quote_date,
        unnest(market_caps) as market_cap,
        unnest(currencies) as quoted_in,
        unnest(list_prepend(previous_date, dates[:-2])) as start_date,
        unnest(list_prepend(previous_cap, market_caps[:-2])) as start_cap
    from {{ ref('int_returns') }}
    inner join unbuilt using (bank_id, fiscal_year)
)

select
    country,
    fiscal_year,
    quote_date,
    count(*) as n_banks,
    sum(market_cap) as market_cap,
    sum(start_cap) as start_cap
from returns
where
    not list_contains(dropped_dates, quote_date) and coalesce(coalesce(quoted_in, currency) = local_currency, true)
    and quote_date - start_date <= 35
group by country, fiscal_year, quote_date
