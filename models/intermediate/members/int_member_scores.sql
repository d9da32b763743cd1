{{ room('members') }}

-- One row per member-year: the chance that it is closed in each of the next five years, and within them.
with logits as (
    select * from {{ ref('int_failure_logits') }}
    where not is_real_time
),

long_run as (
    select list(mean_probability order by years_ahead) as shipped_chances from {{ ref('shipped_cycle') }}
),

members as (
    select
        bank_id,
        fiscal_year,
        country,
        ratios.ratio_set,
        missing_cells,
        has_pivotal_gap,
        usual_base_rank,
        coalesce(origin, if(failure_rate is null, 'shipped', null)) as origin,
        coalesce(is_hindsight, false) as is_hindsight,
        failure_rate is not null as has_own_level,
        case
            when logits is not null then {{ hazards() }}
            when failure_rate is not null then repeat([failure_rate], 5)
        end as hazards,
        shipped_chances
    from {{ ref('int_member_ratios') }} as ratios
    inner join {{ ref('int_level_shifts') }} using (country, fiscal_year)
    left join logits using (country, fiscal_year)
    cross join long_run
)

select
    * exclude (hazards, shipped_chances),
    list_transform(hazards, lambda hazard: 1 - hazard) as survivals,
    coalesce(
        list_transform(range(1, len(hazards) + 1), lambda k: hazards[k] * coalesce(list_product(survivals[:k - 1]), 1)),
        shipped_chances
    ) as chances,
    chances[1] + chances[2] + chances[3] as chance_within_3,
    least(chance_within_3 + chances[4] + chances[5], 1) as chance_within_5
from members
