-- One row per intervention, read as a closure or as support.
with kinds as (
    select
        kind,
        arg_min(words.is_closure, priority) as is_closure_word
    from (select distinct kind from {{ ref('stg_interventions') }})
    inner join {{ ref('intervention_words') }} as words on regexp_matches(lower(kind), pattern)
    group by kind
)

select
    bank_id,
    intervention_date,
    kind,
    coalesce(is_closure, is_closure_word, false) as is_closure,
    cost
from {{ ref('stg_interventions') }}
left join kinds using (kind)
