{{ room('core') }}

-- One row per stretch of over a month in which none of a country's banks is quoted, where quotes are usually far closer.
with steps as (
    select
        country,
        quote_date as resumed_on,
        lag(quote_date) over (partition by country order by quote_date) as stopped_on
    from {{ ref('int_calendar') }}
)

select * from steps
qualify resumed_on - stopped_on > greatest(31, 4 * median(resumed_on - stopped_on) over (partition by country))
