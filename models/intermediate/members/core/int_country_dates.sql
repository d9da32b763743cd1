{{ room('core') }}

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

-- A year is complete when the next usual return will belong to another. If most banks filed none earlier, a part year must do.
years as (
    select
        country,
        quantile_disc({{ fiscal_year_of('sheets_until') }}, 0.5) as newest_year,
        least(newest_year, greatest(
            quantile_disc({{ fiscal_year_of('(sheets_until + to_months(usual_months))') }}, 0.5) - 1,
            quantile_disc({{ fiscal_year_of('first_sheet_date') }}, 0.5)
        )) as complete_year
    from recent
    inner join filed using (country)
    group by country
),

latest_years as (
    select
        country,
        newest_year,
        complete_year,
        {% if assumption('billing_year') == 'latest' -%}
            complete_year as latest_year
        {%- else -%}
            least(greatest({{ assumption('billing_year') }}, min({{ fiscal_year_of('first_sheet_date') }})), newest_year) as latest_year
        {%- endif %}
    from years
    inner join {{ ref('int_reporting') }} using (country)
    group by country, newest_year, complete_year
),

quoted as (
    select
        country,
        max(last_quote_date) as quotes_until
    from {{ ref('int_reporting') }}
    group by country
),

any_list as (
    select max(intervention_date) as last_event_date from {{ ref('int_events') }}
),

-- No closure in the list does not mean that there were none, so it covers a country only from its first entry.
own_lists as (
    select
        country,
        min(intervention_date) as closures_from,
        max(intervention_date) as last_entry_date,
        count(*) filter (where is_closure) / greatest((last_entry_date - closures_from) / 365.25, 1) as yearly_closures
    from {{ ref('int_events') }}
    inner join {{ ref('int_reporting') }} using (bank_id)
    where intervention_date > first_date - to_years(1)
    group by country
    having bool_or(is_closure)
),

reaches as (
    select
        *,
        (greatest(sheets_until, quotes_until) - last_entry_date) / 365.25 as silent_years
    from quoted
    left join filed using (country)
    left join latest_years using (country)
    left join own_lists using (country)
)

select
    country,
    sheets_until,
    usual_months,
    -- The year that is billed. It is bygone if a later one is complete.
    latest_year,
    latest_year < complete_year as is_bygone,
    newest_year,
    quotes_until,
    -- The day that the input speaks for: its last sheets were not public before then.
    greatest(quotes_until, sheets_until + {{ assumption('publication_lag_days') }}) as present_date,
    if(last_event_date is null, null, greatest(sheets_until, quotes_until, last_event_date)) as outcomes_until,
    closures_from,
    case
        -- A busy list that falls silent for years has ended.
        when silent_years >= 5 and silent_years * yearly_closures >= 30 then make_date(year(last_entry_date), 12, 31)
        when closures_from is not null then greatest(sheets_until, quotes_until, last_entry_date)
    end as closures_until
from reaches
cross join any_list
