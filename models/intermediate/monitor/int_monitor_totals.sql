{{ room('monitor') }}

-- One row per bank and reading date: the bounds of its window, and the counts and volatility of its returns.
-- Quotes are numbered from the start of the fiscal year before the reading's.
with readings as (
    select
        bank_id,
        fiscal_year,
        hash(any_value(digest), {{ rows_digest('final_date, traded_on, n_padding') }}) as readings_digest
    from {{ ref('int_monitor_bounds') }}
    left join {{ ref('int_padding') }} using (bank_id, final_date)
    group by bank_id, fiscal_year
),

years_before as (
    select
        bank_id,
        fiscal_year + 1 as fiscal_year,
        n_quotes as n_earlier,
        returns_digest as earlier_digest
    from {{ ref('int_returns') }}
),

wanted as (
    select
        bank_id,
        fiscal_year,
        own.n_quotes + coalesce(n_earlier, 0) as n_quotes,
        n_earlier,
        hash(readings_digest, earlier_digest) as digest
    from readings
    inner join {{ ref('int_returns') }} as own using (bank_id, fiscal_year)
    left join years_before using (bank_id, fiscal_year)
),

{{ reuse(['bank_id', 'fiscal_year'], batch_by=['bank_id']) }},

requests as (
    select
        bank_id,
        fiscal_year,
        list({
            'as_of_date': as_of_date, 'final_quote': final_quote + coalesce(n_earlier, 0), 'final_date': final_date,
            'traded_on': traded_on, 'n_padding': n_padding, 'equity_value': equity_value, 'quote_currency': quote_currency
        }) as readings
    from {{ ref('int_monitor_bounds') }}
    inner join unbuilt using (bank_id, fiscal_year)
    left join {{ ref('int_padding') }} using (bank_id, final_date)
    group by bank_id, fiscal_year
),

series as (
    select
        requests.*,
        {{ with_year_before(return_lists()) }},
        list_transform(readings, lambda reading: (
            cast(reading.as_of_date + 1 - to_months({{ assumption('volatility_window_months') }}) as date),
            reading.final_quote,
            coalesce(reading.n_padding, 0)
        )) as windows
    from requests
    {{ join_own_and_earlier('unbuilt') }}
),

totalled as (
    select
        bank_id,
        fiscal_year,
        unnest(readings, recursive := true),
        unnest({{ window_totals('windows') }}, recursive := true)
    from series
)

select
    * exclude (final_quote, final_date, traded_on, n_padding, trading_volatility, calendar_volatility),
    n_padding is not null as is_padded,
    if(last_quote < final_quote, traded_on, final_date) as valuation_date,
    if(is_sparse, calendar_volatility, trading_volatility) as equity_volatility
from totalled
