{{ room('quality') }}

-- One row per stretch of quotes that stands a power of ten off those before it, as pence do from pounds.
-- A share can lose nine tenths in a day, so a factor of ten counts only if it is soon undone.
with unpacked as (
    select
        country,
        bank_id,
        unnest(leaps, recursive := true)
    from {{ ref('int_quotes') }}
),

leaps as (
    select
        country,
        bank_id,
        quote_date,
        previous_date,
        round(log10(leap)) as ten_to
    from unpacked
    where abs(log10(leap) - round(log10(leap))) < 0.15 and quote_date - previous_date <= 35
),

lasting as (
    select * from leaps
    window history as (partition by bank_id order by quote_date)
    qualify
        abs(ten_to) > 1
        or (lead(ten_to) over history = -ten_to and lead(quote_date) over history - quote_date <= 45)
        or (lag(ten_to) over history = -ten_to and quote_date - lag(quote_date) over history <= 45)
),

stretches as (
    select
        *,
        sum(ten_to) over history as level,
        lead(previous_date) over history as last_date
    from lasting
    window history as (partition by bank_id order by quote_date)
)

select
    country,
    bank_id,
    quote_date,
    last_date,
    'The market cap '
    || if(last_date = quote_date, 'of ' || quote_date, 'from ' || quote_date || coalesce(' to ' || last_date, ' on'))
    || ' is about ' || {{ times('pow(10, ten_to)') }} || ' that of ' || previous_date as finding
from stretches
where level != 0
