{% snapshot runs %}
{{ history_in_room('quality') }}

select
    {{ run_id() }} as run_id,
    {{ run_time() }} as published_at,
    version,
    rooms,
    is_simulated,
    digest,
    assumptions,
    input_checksums
from {{ ref('run_info') }}
{% endsnapshot %}
