{{ room('quality') }}

-- An input that is there but has no rows, and market data without a market cap to price, as a failed download leaves them.
with counts as (
    {% for name in ['balance_sheets', 'market_data', 'equity_summaries', 'ownership', 'interventions'] -%}
        select
            '{{ name }}' as table_name,
            {{ input_columns(name) != [] }} as is_present,
            count(*) as n_rows
        from {{ ref('stg_' ~ name) }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

-- `fairpremium load` makes every table, and records which of them it found a file for.
given as (
    select
        counts.*,
        n_rows_used,
        sum(n_rows) filter (where table_name in ('market_data', 'equity_summaries')) over () as n_market_rows
    from counts
    left join {{ ref('stg_input_tables') }} using (table_name)
    qualify if(count(n_rows_used) over () > 0, n_rows_used is not null, is_present)
),

banks as (
    select
        'market_data' as table_name,
        bank_id,
        max(quote_date) as last_date,
        max(quote_date) filter (where market_cap > 0) as last_usable_date,
        count(market_cap) = 0 and count(price) > 0 as has_only_prices
    from {{ ref('stg_market_data') }}
    group by bank_id
    union all
    select
        'equity_summaries' as table_name,
        bank_id,
        max(valuation_date) as last_date,
        max(valuation_date) filter (where market_cap > 0) as last_usable_date,
        false as has_only_prices
    from {{ ref('stg_equity_summaries') }}
    group by bank_id
),

markets as (
    select
        table_name,
        country,
        max(last_date) as last_date,
        max(last_usable_date) as last_usable_date,
        count(*) as n_banks,
        count(*) - count(last_usable_date) as n_unusable,
        min(bank_id) filter (where banks.last_usable_date is null) as first_unusable,
        bool_or(has_only_prices) as has_only_prices,
        count(max(banks.last_usable_date)) over (partition by table_name) = 0 as is_all_unusable
    from banks
    inner join {{ ref('int_banks') }} using (bank_id)
    group by table_name, country
)

select
    'empty_input' as check_name,
    table_name,
    cast(null as varchar) as country,
    cast(null as varchar) as bank_id,
    {{ run_date() }} as found_on,
    'The table has no rows' || if(n_rows_used > 0, format(', though {:,} were loaded', n_rows_used), '') as finding,
    'Load it again. If you have no such data, leave the table out' as remedy,
    true as touches_answer,
    coalesce(
        n_rows_used > 0,
        table_name = 'balance_sheets' or (table_name in ('market_data', 'equity_summaries') and n_market_rows = 0)
    ) as is_grave
from given
where n_rows = 0
union all
select
    'no_market_cap' as check_name,
    table_name,
    country,
    if(n_unusable = 1, first_unusable, null) as bank_id,
    last_date,
    case
        when n_unusable = 0 then 'Every market cap after ' || last_usable_date || ' is zero or empty'
        when n_unusable = 1 then 'Every market cap of this bank is zero or empty, so it has no premium from share prices'
        else format('Every market cap of {:,} of the {:,} banks is zero or empty, as for {}', n_unusable, n_banks, first_unusable)
    end as finding,
    'Fetch the data again, and check that it has market caps, or prices and share counts' as remedy,
    true as touches_answer,
    is_all_unusable and not has_only_prices as is_grave
from markets
-- In a market of one or two banks, zeros at the end are only a delisting.
where n_unusable > 0 or (n_banks >= 3 and last_date > last_usable_date + 7)
