{{ room('core') }}

{% set optional = {
    'price': 'prices', 'volume': 'volumes', 'currency': 'currencies', 'shares_date': 'shares_dates',
    'split_ratio': 'split_ratios', 'split_factor': 'split_factors',
} %}

-- One row per bank-year: its quotes as given, in lists that are in order of date. A list is null if it would hold only nulls.
with quotes as not materialized (
    select
        given.*,
        {{ fiscal_year_of('quote_date') }} as fiscal_year
    from {{ ref('stg_market_data') }} as given
    inner join {{ ref('int_banks') }} using (bank_id)
),

wanted as (
    select
        bank_id,
        fiscal_year,
        count(*) as n_quotes,
        count(*) filter (where market_cap > 0 and isfinite(market_cap)) as n_usable,
        min(quote_date) as first_date,
        max(quote_date) as last_date,
        min(volume) filter (where volume > 0) as least_volume,
        max(volume) filter (where volume > 0) as most_volume,
        {% for column, name in optional.items() -%}
            count({{ column }}) > 0 as has_{{ name }},
        {% endfor -%}
        {{ rows_digest('quote_date, market_cap, ' ~ optional | join(', ')) }} as digest
    from quotes
    group by bank_id, fiscal_year
),

{{ reuse(['bank_id', 'fiscal_year'], batch_by=['bank_id']) }},

packed as (
    select
        bank_id,
        fiscal_year,
        {% for column, name in optional.items() -%}
            list({{ column }}) filter (where has_{{ name }}) as {{ name }},
        {% endfor -%}
        list(market_cap) as market_caps,
        list(quote_date) as dates,
        list_grade_up(dates) as places
    from quotes
    inner join unbuilt using (bank_id, fiscal_year)
    where
        -- These let DuckDB skip most of the table.
        bank_id >= (select min(lowest.bank_id) from unbuilt as lowest)
        and bank_id <= (select max(highest.bank_id) from unbuilt as highest)
        and quote_date >= (select min(earliest.first_date) from unbuilt as earliest)
    group by bank_id, fiscal_year
)

select
    unbuilt.* exclude ({{ for_each(optional.values(), 'has_#') }}),
    {{ for_each(['dates', 'market_caps'] + optional.values() | list, 'list_select(#, places) as #') }}
from packed
inner join unbuilt using (bank_id, fiscal_year)
