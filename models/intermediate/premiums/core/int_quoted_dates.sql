{{ room('core') }}

-- One row per country and quoted date: how many banks are quoted, how many repeat their last quote, and how many are new.
with quotes as (
    select
        country,
        unnest(dates) as quote_date
    from {{ ref('int_quotes') }}
),

quoted as (
    select
        country,
        quote_date,
        count(*) as n_quoted
    from quotes
    group by country, quote_date
),

unmoved as (
    select
        country,
        unnest(repeats)['quote_date'] as quote_date,
        true as is_repeat
    from {{ ref('int_quotes') }}
    union all
    select
        country,
        first_date as quote_date,
        false as is_repeat
    from {{ ref('int_quotes') }}
    where previous_date is null
)

select
    country,
    quote_date,
    n_quoted,
    count(*) filter (where is_repeat) as n_repeats,
    count(*) filter (where not is_repeat) as n_first_quotes
from quoted
left join unmoved using (country, quote_date)
group by country, quote_date, n_quoted
