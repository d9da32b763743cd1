{% snapshot premium_history %}
{{ history_in_room('premiums') }}

select
    bank_id,
    fiscal_year,
    method,
    country,
    status,
    premium_bps,
    equity_value,
    debt,
    asset_volatility,
    {{ run_id() }} as run_id,
    cast(null as varchar) as cause
from {{ ref('bank_year_premiums') }}
{% endsnapshot %}
