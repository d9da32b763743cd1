{% snapshot risk_history %}
{{ history_in_room('members') }}

select
    bank_id,
    fiscal_year,
    country,
    sheet_date,
    status,
    failure_probability_1y,
    failure_probability_3y,
    failure_probability_5y,
    insured_amount,
    fair_rate_bps,
    {{ run_id() }} as run_id,
    cast(null as varchar) as cause
from {{ ref('member_risk') }}
{% endsnapshot %}
