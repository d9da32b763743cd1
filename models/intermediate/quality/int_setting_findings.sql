{{ room('quality') }}

{% set year = 'latest_year' if assumption('billing_year') == 'latest' else assumption('billing_year') %}
{% set unknown = watch_triggers() | map(attribute='unknown') | sum(start=[]) | unique | list %}

-- One row per country that has no returns of the billing year, and per column that a trigger names and the input lacks.
select
    'billing_year' as check_name,
    'balance_sheets' as table_name,
    country,
    cast(null as varchar) as bank_id,
    sheets_until as found_on,
    format(
        'billing_year is {}, but the nearest fiscal year for which most banks of {} have filed is {}',
        {{ year }}, country, latest_year
    ) as finding,
    'Add the balance sheets of that year, or set billing_year to a year that has them' as remedy,
    true as touches_answer,
    not bool_or(latest_year = {{ year }}) over () as is_grave
from {{ ref('int_country_dates') }}
qualify latest_year != {{ year }}
union all
select
    'unknown_figure' as check_name,
    'bank_figures' as table_name,
    null as country,
    null as bank_id,
    {{ run_date() }} as found_on,
    format('watch_triggers names {}, which is no number in balance_sheets or bank_figures', name) as finding,
    'Correct the name, or add that column to bank_figures' as remedy,
    true as touches_answer,
    true as is_grave
from unnest(cast({{ unknown }} as varchar[])) as unknown (name)
