{{ room('quality') }}

{% set plausible = var('fairpremium_plausible') %}
{% set to_book, to_debt = plausible['typical_price_to_book'], plausible['typical_equity_to_debt'] %}

-- Market caps against balance sheets: by price-to-book where most banks give their equity, and else by leverage.
with caps as (
    select
        'market_data' as table_name,
        bank_id,
        fiscal_year,
        mean_market_cap as market_cap,
        quoted_in,
        last_date
    from {{ ref('int_quotes') }}
    union all
    select
        'equity_summaries' as table_name,
        bank_id,
        fiscal_year,
        summary_equity,
        currency,
        summary_date
    from {{ ref('int_observed_years') }}
    inner join {{ ref('int_banks') }} using (bank_id)
    where summary_equity > 0
),

ratios as (
    select
        table_name,
        country,
        bank_id,
        last_date,
        market_cap / total_liabilities as to_debt,
        if(book_equity > 0, market_cap / book_equity, null) as to_book
    from caps
    inner join {{ ref('int_year_sheets') }} using (bank_id, fiscal_year)
    where total_liabilities > 0 and coalesce(quoted_in = currency, true)
),

countries as (
    select
        table_name,
        country,
        max(last_date) as last_date,
        median(to_debt) as typical_to_debt,
        if(2 * count(to_book) >= count(*), median(to_book), null) as typical_to_book
    from ratios
    group by table_name, country
),

-- A failing bank's ratio falls far too, but a wrong unit is wrong in every year.
banks as (
    select
        table_name,
        country,
        bank_id,
        max(last_date) as last_date,
        min(coalesce(to_book, 10 * to_debt)) as lowest,
        max(coalesce(to_book, 10 * to_debt)) as highest,
        median(highest) over home as typical,
        count(*) over home as n_banks
    from ratios
    group by table_name, country, bank_id
    window home as (partition by table_name, country)
),

-- A `scale` that the user set is taken as an answer, short of leverage that no bank has.
scaled as (
    select table_name from {{ ref('stg_input_files') }}
    where is_scale_stated
),

findings as (
    select
        table_name,
        country,
        null as bank_id,
        last_date,
        printf('The market cap is typically %.3g times the liabilities', typical_to_debt)
        || coalesce(printf(' and %.3g times book equity', typical_to_book), '') as finding,
        typical_to_debt not between {{ to_debt['impossible'] | join(' and ') }} or coalesce(
            typical_to_book not between {{ to_book['impossible'] | join(' and ') }} and table_name not in (from scaled), false
        ) as is_grave
    from countries
    where
        is_grave or coalesce(
            typical_to_book not between {{ to_book['doubtful'] | join(' and ') }},
            typical_to_debt not between {{ to_debt['doubtful'] | join(' and ') }}
        )
    union all
    select
        table_name,
        country,
        bank_id,
        last_date,
        printf('Against its balance sheet, its market cap is %.3g times what is typical', highest / typical) as finding,
        false as is_grave
    from banks
    where
        n_banks >= 3
        and (lowest > {{ plausible['times_off_peers'] }} * typical or highest < typical / {{ plausible['times_off_peers'] }})
)

select
    'mixed_units' as check_name,
    table_name,
    country,
    bank_id,
    last_date,
    finding,
    'Give market caps and balance sheets in one unit and one currency' as remedy,
    true as touches_answer,
    is_grave
from findings
