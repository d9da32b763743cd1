{{ room('quality') }}

{% set plausible = var('fairpremium_plausible') %}
{% set ratios = {
    'total_liabilities / total_assets': plausible['liabilities_to_assets'],
    'total_deposits / total_liabilities': [plausible['least_part'], none],
    'insured_deposits / total_deposits': [plausible['least_part'], none],
} %}

-- One row per country and figure that lies outside its plausible range, with the newest case.
-- Some sheets are odd in any system, so those count only when they are many.
with figures as (
    {% for ratio, (low, high) in ratios.items() -%}
        select
            'balance_sheets' as table_name,
            bank_id,
            sheet_date as "date",
            '{{ ratio }}' as figure,
            {{ ratio }} as amount,
            {{ low }} as low,
            {{ high or 'null' }} as high
        from {{ ref('stg_balance_sheets') }}
        where isfinite(amount)
        union all
    {% endfor -%}
    select
        'equity_summaries' as table_name,
        bank_id,
        valuation_date,
        'equity_volatility' as figure,
        equity_volatility,
        {{ plausible['equity_volatility'] | join(', ') }}
    from {{ ref('stg_equity_summaries') }}
    union all
    select
        'ratings' as table_name,
        bank_id,
        valid_from,
        'spread_bps' as figure,
        spread_bps,
        {{ plausible['spread_bps'] | join(', ') }}
    from {{ ref('stg_ratings') }}
    union all
    select
        'ownership' as table_name,
        bank_id,
        valid_from,
        'the sum of share_pct' as figure,
        sum(share_pct) as total_pct,
        {{ plausible['stakes_pct'] | join(', ') }}
    from {{ ref('stg_ownership') }}
    group by bank_id, valid_from
    union all
    select
        'market_data' as table_name,
        bank_id,
        last_quote_date,
        'the days by which the last quote lies in the future' as figure,
        last_quote_date - {{ run_date() }} as days_ahead,
        null as low,
        1 as high
    from {{ ref('int_reporting') }}
),

placed as (
    select
        figures.*,
        country
    from figures
    inner join {{ ref('int_banks') }} using (bank_id)
    union all
    select
        'schemes' as table_name,
        null as bank_id,
        make_date(year, 12, 31) as year_end,
        'official_premium_bps' as figure,
        official_premium_bps,
        {{ plausible['official_premium_bps'] | join(', ') }},
        country
    from {{ ref('stg_schemes') }}
),

counted as (
    select
        table_name,
        country,
        figure,
        low,
        high,
        count(amount) as n_rows,
        count(*) filter (where amount < low or amount > high) as n_odd,
        max({ 'dated': "date", 'bank_id': bank_id, 'amount': amount }) filter (where amount < low or amount > high) as newest,
        max("date") as last_date
    from placed
    group by table_name, country, figure, low, high
    having n_odd > if(table_name = 'balance_sheets', {{ plausible['odd_sheets_share'] }} * n_rows, 0)
)

select
    'implausible_figure' as check_name,
    table_name,
    country,
    if(n_odd = 1, newest['bank_id'], null) as bank_id,
    coalesce(newest['dated'], present_date, {{ run_date() }}) as "date",
    if(n_odd = 1, '', format('{:,} of {:,} rows', n_odd, n_rows) || coalesce(', as for ' || newest['bank_id'], '') || ': ')
    || figure || ' is ' || {{ shown("newest['amount']") }}
    || if(newest['amount'] < low, printf(', below %g', low::double), printf(', above %g', high::double)) as finding,
    'Check its unit, and which column is read' as remedy,
    coalesce(newest['dated'] = last_date, last_date is null) as touches_answer,
    false as is_grave
from counted
left join {{ ref('int_country_dates') }} using (country)
