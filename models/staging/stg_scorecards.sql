{{ room('staging') }}

with own as (
    {{ input_table('scorecards') }}
),

both_kinds as (
    select
        *,
        false as is_shipped
    from own
    union all by name
    select
        *,
        true as is_shipped
    from {{ ref('shipped_scorecards') }}
    anti join own using (scorecard)
)

select
    scorecard,
    is_shipped,
    unnest(from_json(definition, '{{ scorecard_shape() }}')),
    definition
from both_kinds
