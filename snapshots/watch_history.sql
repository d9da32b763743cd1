{% snapshot watch_history %}
{{ history_in_room('monitor') }}

select
    bank_id,
    country,
    cast(date_trunc('quarter', greatest(sheets_until, quotes_until)) + interval 3 month - interval 1 day as date) as quarter_end,
    is_flagged,
    reasons,
    {{ run_id() }} as run_id
from {{ ref('watch_list') }}
inner join {{ ref('int_country_dates') }} using (country)
{% endsnapshot %}
