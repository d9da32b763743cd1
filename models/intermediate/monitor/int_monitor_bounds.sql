{{ room('monitor') }}

{% set period_end = {
    'monthly': 'last_day(#)',
    'weekly': '# + cast((12 - isodow(#)) % 7 as integer)',
}.get(assumption('monitor_frequency'), '#') %}

-- One row per bank and reading date, with its final quote. A bank gets a reading for each period in which it is quoted.
-- Weeks end on Friday, and one that spans two fiscal years belongs to that of its final quote.
with wanted as (
    select
        bank_id,
        fiscal_year,
        n_quotes,
        lead({{ period_end | replace('#', 'opening_date') }}) over (partition by bank_id order by fiscal_year) as next_reading,
        hash(returns_digest, next_reading) as digest
    from {{ ref('int_returns') }}
    where {{ monitor_is_on() }}
),

{{ reuse(['bank_id', 'fiscal_year'], batch_by=['bank_id']) }},

periods as (
    select
        *,
        list_transform(dates, lambda day: {{ period_end | replace('#', 'day') }}) as ends,
        list_where(
            range(1, len(dates) + 1),
            list_transform(list_zip(ends, list_append(ends[2:], next_reading)), lambda pair: pair[1] is distinct from pair[2])
        ) as finals
    from {{ ref('int_returns') }}
    inner join unbuilt using (bank_id, fiscal_year)
)

select
    bank_id,
    fiscal_year,
    unnest(list_select(ends, finals)) as as_of_date,
    unnest(finals) as final_quote,
    unnest(list_select(dates, finals)) as final_date,
    unnest(list_select(market_caps, finals)) as equity_value,
    coalesce(unnest(list_select(currencies, finals)), currency) as quote_currency,
    digest
from periods
