{{ room('scorecards') }}

{% set limit = assumption('max_yearly_change') %}

-- One row per member-year and scorecard: its score, and the rate or risk weight that follows, called its outcome.
-- Whole numbers of 1e-12 add exactly, so that a score does not depend on the order of rows.
with recursive sums as (
    select
        member_no,
        version_no,
        sum(cast(1e12 * weight * points as hugeint)) / 1e12 as total,
        bool_or(weight != 0 and points is null) as lacks_points,
        bool_or(is_assumed) as is_assumed
    from {{ ref('int_scorecard_marks') }}
    group by member_no, version_no
),

scored as (
    select
        cases.*,
        bank_id,
        fiscal_year,
        coalesce(is_assumed, false) as is_assumed,
        if(lacks_points, null, {{ as_on_paper('constant + coalesce(total, 0)') }}) as score,
        case
            when curve is not null
                then curve[1] * pow(curve[2] / curve[1], if(score < 0, 0, if(score > 100, 100, score)) / 100)
            when segments is not null then {{ on_segments('score') }}
            else score
        end as free_outcome,
        case
            when left_as is not null then left_as
            when version_no is null then 'not_covered'
            when is_late then 'late'
            when is_unsure or free_outcome is null then 'incomplete'
            else 'ok'
        end as status,
        if(status = 'ok', least(greatest(free_outcome, lowest), highest), highest) as bounded_outcome,
        lowest,
        highest
    from {{ ref('int_scorecard_cases') }} as cases
    inner join {{ ref('int_scorecard_members') }} using (member_no)
    left join {{ ref('int_scorecard_versions') }} using (version_no)
    left join sums using (member_no, version_no)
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
    scored.* exclude (bank_id, fiscal_year, is_unsure),
    coalesce(outcome, bounded_outcome) as outcome
from scored
left join limited using (bank_id, scorecard_no, fiscal_year)
