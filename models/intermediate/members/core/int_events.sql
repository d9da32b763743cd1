{{ room('core') }}

-- One row per intervention, read as a closure, as support, or as a voluntary exit, which is neither.
with kinds as (
    select
        kind,
        arg_min(words.is_closure, priority) as is_closure_word,
        arg_min(is_voluntary, priority) as is_voluntary_word
    from (select distinct kind from {{ ref('stg_interventions') }})
    inner join {{ ref('intervention_words') }} as words
        on
            regexp_matches(strip_accents(lower(kind)), pattern)
            and regexp_matches(strip_accents(lower(kind)), coalesce(beside, ''))
    group by kind
)

select
    bank_id,
    intervention_date,
    kind,
    is_closure is null as is_from_words,
    coalesce(is_closure, is_closure_word, false) as is_closure,
    coalesce(is_voluntary_word and is_closure is not true, false) as is_voluntary,
    cost,
    assets
from {{ ref('stg_interventions') }}
left join kinds using (kind)
