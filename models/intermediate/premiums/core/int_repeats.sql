{{ room('core') }}

-- One row per quote that repeats the one before: when the share last traded, and whether it still has a say in which
-- dates are closed. Nothing later than the quote is used, so that the monitor stays point-in-time.
with market_days as (
    select
        country,
        quote_date,
        n_quoted > n_repeats + n_first_quotes as has_moves,
        sum(if(has_moves, 1, 0)) over (partition by country order by quote_date) as n_moving_dates
    from {{ ref('int_quoted_dates') }}
),

first_quotes as (
    select
        bank_id,
        first_date
    from {{ ref('int_quotes') }}
    where previous_date is null
),

unpacked as (
    select
        bank_id,
        country,
        unnest(repeats, recursive := true)
    from {{ ref('int_quotes') }}
),

repeats as (
    select
        bank_id,
        country,
        quote_date,
        if(previous_date = lag(quote_date) over (partition by bank_id order by quote_date), null, previous_date) as run_start
    from unpacked
),

runs as (
    select
        * exclude (run_start),
        max(run_start) over (partition by bank_id order by quote_date) as traded_on
    from repeats
)

select
    runs.*,
    today.n_moving_dates - since.n_moving_dates
    >= if(traded_on = first_date, 1, {{ assumption('padding_repeats') }} + if(today.has_moves, 1, 0)) as has_stopped
from runs
inner join first_quotes using (bank_id)
inner join market_days as today on runs.country = today.country and runs.quote_date = today.quote_date
inner join market_days as since on runs.country = since.country and runs.traded_on = since.quote_date
