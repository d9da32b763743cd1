{{ room('members') }}

-- One row per term of the failure model, shipped or the user's own, with its place in a member's list of terms.
with terms as (
    select
        * exclude (cells, sets, sets_abroad),
        coalesce(string_split(cells, ' '), []) as cells,
        string_split(sets, ' ') as sets,
        string_split(sets_abroad, ' ') as sets_abroad
    from {{ ref('shipped_terms') }}
    union all by name
    select
        'own ' || lower(term) as term,
        lower(term) as figure,
        if(sign in ('raises', '+', '1'), 1, -1) as sign,
        low,
        high,
        0 as shift,
        replace(term, '_', ' ') as words,
        [] as cells,
        (select list(ratio_set) from {{ ref('ratio_sets') }}) as sets
    from {{ ref('stg_failure_terms') }}
)

select
    *,
    row_number() over (order by term) as place
from terms
