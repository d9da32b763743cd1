-- One row per country: how far its input reaches. A few early filers do not make a new period.
with recent as (
    select * from {{ ref('int_reporting') }}
    qualify last_sheet_date > max(last_sheet_date) over (partition by country) - to_months(15)
),

filed as (
    select
        country,
        list_sort(list(last_sheet_date))[count(*) // 2 + 1] as sheets_until,
        least(coalesce(quantile_disc(months_between_sheets, 0.5), 12), 12) as usual_months
    from recent
    group by country
),

latest_years as (
    select
        country,
        quantile_disc({{ fiscal_year_of('sheets_until') }}, 0.5) as latest_year
    from recent
    inner join filed using (country)
    group by country
),

quoted as (
    select
        country,
        max(last_quote_date) as quotes_until
    from {{ ref('int_reporting') }}
    group by country
),

listed_events as (
    select max(intervention_date) as last_event_date from {{ ref('int_events') }}
)

select
    country,
    sheets_until,
    usual_months,
    latest_year,
    quotes_until,
    -- The day that the input speaks for: its last sheets were not public before then.
    greatest(quotes_until, sheets_until + {{ assumption('publication_lag_days') }}) as present_date,
    if(last_event_date is null, null, greatest(sheets_until, quotes_until, last_event_date)) as outcomes_until
from quoted
left join filed using (country)
left join latest_years using (country)
cross join listed_events
