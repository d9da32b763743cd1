{{ room('scorecards') }}

{% set limit = assumption('max_yearly_change') %}

-- One row per member-year and scorecard: its bases, and its rate or risk weight, called its outcome, once it is bounded.
with recursive scored as (
    select
        member_no,
        scorecard_no,
        version,
        greatest(coalesce(scores.base * local_per_unit, insured_amount), 0) as base,
        greatest(scores.extra_base * local_per_unit, 0) as extra_base,
        if(supplied_rate >= 0, supplied_rate, null) as supplied_rate_bps,
        bank_id,
        fiscal_year,
        is_assumed,
        score,
        free_outcome,
        case
            when left_as is not null then left_as
            when version is null then 'not_covered'
            when is_late then 'late'
            when is_unsure or free_outcome is null then 'incomplete'
            else 'ok'
        end as status,
        if(status = 'ok', least(greatest(free_outcome, lowest), highest), highest) as year_end_outcome,
        if(status = 'ok' and scores.mid_year_outcome is not null, least(greatest(scores.mid_year_outcome, lowest), highest), null)
            as mid_outcome,
        if(mid_outcome is null, null, scores.mid_year_score) as mid_year_score,
        coalesce((year_end_outcome + mid_outcome) / 2, year_end_outcome) as bounded_outcome,
        lowest,
        highest
    from {{ ref('int_scorecard_scores') }} as scores
    inner join {{ ref('int_scorecard_members') }} using (member_no)
    left join {{ ref('int_scorecard_versions') }} using (scorecard_no, version)
),

-- Each unbroken run of sound returns is followed from its first year. The rule's own floor and cap outrank the limit.
sound as (
    select * from scored
    where status = 'ok' and {{ limit }} > 0
),

limited as (
    select
        sound.bank_id,
        sound.scorecard_no,
        sound.fiscal_year,
        sound.bounded_outcome as outcome
    from sound
    anti join sound as earlier
        on
            sound.bank_id = earlier.bank_id and sound.scorecard_no = earlier.scorecard_no
            and sound.fiscal_year - 1 = earlier.fiscal_year
    union all
    select
        sound.bank_id,
        sound.scorecard_no,
        sound.fiscal_year,
        if(
            outcome = 0,
            bounded_outcome,
            least(
                greatest(least(greatest(bounded_outcome, outcome * (1 - {{ limit }})), outcome * (1 + {{ limit }})), lowest),
                highest
            )
        ) as outcome
    from limited
    inner join sound
        on
            limited.bank_id = sound.bank_id and limited.scorecard_no = sound.scorecard_no
            and limited.fiscal_year + 1 = sound.fiscal_year
)

select
    scored.* exclude (bank_id, fiscal_year),
    coalesce(outcome, bounded_outcome) as outcome
from scored
left join limited using (bank_id, scorecard_no, fiscal_year)
