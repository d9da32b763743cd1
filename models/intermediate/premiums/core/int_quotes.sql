{{ room('core') }}

-- One row per bank-year: its positive market caps as mended, and those that repeat the one before with no sign of a trade.
with repairs as (
    select
        years.bank_id,
        fiscal_year,
        list({
            'first_date': greatest(faults.first_date, years.first_date),
            'last_date': least(faults.last_date, years.last_date),
            'factor': factor
        } order by faults.first_date) as repairs
    from {{ ref('int_given_quotes') }} as years
    inner join {{ ref('int_quote_faults') }} as faults
        on years.bank_id = faults.bank_id and years.first_date <= faults.last_date and years.last_date >= faults.first_date
    where kind = 'repair'
    group by years.bank_id, fiscal_year
),

-- A year reads the quote before its first, so its digest covers the earlier years too.
wanted as (
    select
        bank_id,
        fiscal_year,
        country,
        currency,
        repairs,
        n_usable as n_quotes,
        -- A vendor that pads a quote may copy its volume too, unless the volume is always the same and so only marks a trade.
        min(least_volume) over bank = max(most_volume) over bank as is_volume_a_mark,
        hash(country, currency, is_volume_a_mark, {{ rows_digest('digest, repairs') }} over so_far) as digest
    from {{ ref('int_given_quotes') }}
    inner join {{ ref('int_banks') }} using (bank_id)
    left join repairs using (bank_id, fiscal_year)
    window bank as (partition by bank_id), so_far as (partition by bank_id order by fiscal_year)
),

{{ reuse(['bank_id', 'fiscal_year'], batch_by=['bank_id']) }},

-- At most four quotes in a row are dropped as bad.
years as (
    {{ unbuilt_with_lead_in(5) }}
),

mended as (
    select
        bank_id,
        fiscal_year,
        dates,
        prices,
        volumes,
        currencies,
        if(repairs is null, market_caps, list_transform(list_zip(dates, market_caps), lambda quote: quote[2] * coalesce(
            list_filter(repairs, lambda repair: quote[1] between repair.first_date and repair.last_date)[1].factor, 1
        ))) as caps,
        list_transform(caps, lambda cap: coalesce(cap > 0 and isfinite(cap), false)) as is_usable
    from {{ ref('int_given_quotes') }}
    inner join years using (bank_id, fiscal_year)
),

usable as materialized (
    select
        bank_id,
        fiscal_year,
        {{ for_each(['dates', 'caps', 'prices', 'volumes', 'currencies'], 'list_where(#, is_usable) as #') }}
    from mended
    where list_contains(is_usable, true)
),

befores as (
    select
        bank_id,
        fiscal_year,
        lag(dates[-1]) over history as previous_date,
        lag(caps[-1]) over history as previous_cap,
        lag(volumes[-1]) over history as previous_volume
    from usable
    window history as (partition by bank_id order by fiscal_year)
),

-- DuckDB would copy a list that a lambda names once for each element, so the lists are zipped.
compared as (
    select
        *,
        list_prepend(previous_date, dates) as previous_dates,
        list_prepend(previous_cap, caps[:-2]) as previous_caps,
        list_prepend(previous_volume, volumes) as previous_volumes,
        list_where(range(1, len(caps) + 1), list_transform(
            list_zip(caps, previous_caps),
            lambda pair: coalesce(pair[1] = pair[2] or pair[1] / pair[2] not between 0.2 and 5, false)
        )) as odd_places,
        cast(
            list_zip(
                {% for name in ['dates', 'caps', 'volumes'] -%}
                    list_select({{ name }}, odd_places), list_select(previous_{{ name }}, odd_places){{ ',' if not loop.last }}
                {% endfor %}
            ) as struct(day date, previous_day date, cap double, previous_cap double, volume double, previous_volume double)[]
        ) as odd_quotes
    from usable
    inner join befores using (bank_id, fiscal_year)
    inner join unbuilt using (bank_id, fiscal_year)
)

select
    bank_id,
    fiscal_year,
    country,
    currency,
    len(dates) as n_quotes,
    dates[1] as first_date,
    dates[-1] as last_date,
    previous_date,
    list_avg(caps) as mean_market_cap,
    if(list_count(currencies) = len(dates), list_max(currencies), greatest(list_max(currencies), currency)) as quoted_in,
    dates,
    caps as market_caps,
    prices,
    currencies,
    list_transform(
        list_filter(odd_quotes, lambda odd: odd.cap = odd.previous_cap and not coalesce(
            odd.volume > 0 and (odd.volume is distinct from odd.previous_volume or is_volume_a_mark), false
        )),
        lambda odd: { 'quote_date': odd.day, 'previous_date': odd.previous_day }
    ) as repeats,
    list_transform(
        list_filter(odd_quotes, lambda odd: odd.cap != odd.previous_cap),
        lambda odd: { 'quote_date': odd.day, 'previous_date': odd.previous_day, 'leap': odd.cap / odd.previous_cap }
    ) as leaps,
    digest
from compared
