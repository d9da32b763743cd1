{{ room('core') }}
{{ config(materialized='ephemeral') }}

select distinct
    unnest([upper(moodys), sp]) as rating,
    notch,
    spread_bps
from {{ ref('rating_scale') }}
