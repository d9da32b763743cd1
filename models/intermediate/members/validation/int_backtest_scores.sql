{{ room('validation') }}

-- One row per member-year whose outcome is known, horizon and predictor. A higher score is riskier.
-- Only the years from the first real-time fit are pooled, if there is one, so that all predictors face the same failures.
with members as (
    select
        bank_id,
        fiscal_year,
        years.country,
        horizons.horizon_years,
        coalesce(closed_in <= horizon_years, false) as is_positive,
        if(horizon_years = 1, real_time_probability_1y, real_time_probability_3y) as real_time,
        if(ratio_set is null, null, if(horizon_years = 1, chances[1], chance_within_3)) as in_use,
        is_hindsight,
        has_learnt,
        -book_equity / assets as equity_to_assets,
        (nonperforming_loans + coalesce(foreclosed_assets, 0) - book_equity - coalesce(loan_loss_allowance, 0)) / assets
            as net_problem_assets
    from {{ ref('int_member_years') }} as years
    inner join {{ ref('int_member_scores') }} using (bank_id, fiscal_year)
    left join {{ ref('int_real_time_scores') }} using (bank_id, fiscal_year)
    cross join (values (1), (3)) as horizons (horizon_years)
    where not is_carried and {{ is_covered('horizon_years') }}
),

coverage as (
    select
        horizon_years,
        fiscal_year,
        2 * count(real_time) filter (where has_learnt) > count(in_use) as has_real_time
    from members
    group by horizon_years, fiscal_year
),

pools as (
    select
        horizon_years,
        coalesce(min(fiscal_year) filter (where has_real_time), 0) as first_pooled_year
    from coverage
    group by horizon_years
),

others as (
    select
        bank_id,
        fiscal_year,
        method as predictor,
        premium_bps as score,
        false as is_later
    from {{ ref('bank_year_premiums') }}
    where method != 'marcus_shaked'
    union all
    select
        bank_id,
        fiscal_year,
        'loan_book' as predictor,
        annual_premium_bps as score,
        false as is_later
    from {{ ref('loan_book_premiums') }}
    union all
    -- A rule that was written after a year knew what followed it.
    select
        bank_id,
        fiscal_year,
        scorecard as predictor,
        direction * score as score,
        coalesce(fiscal_year < try_cast(left(as_of, 4) as integer), false) as is_later
    from {{ ref('int_scorecard_rates') }}
    inner join {{ ref('int_scorecard_members') }} using (member_no)
    inner join {{ ref('int_scorecard_versions') }} using (scorecard_no, version)
    inner join {{ ref('stg_scorecards') }} using (scorecard)
),

scores as (
    select
        bank_id,
        fiscal_year,
        country,
        horizon_years,
        is_positive,
        unnest(['real_time', 'in_use', 'equity_to_assets', 'net_problem_assets']) as predictor,
        unnest([real_time, in_use, equity_to_assets, net_problem_assets]) as score,
        unnest([false, is_hindsight, false, false]) as is_in_sample
    from members
    union all
    select
        bank_id,
        fiscal_year,
        country,
        horizon_years,
        is_positive,
        predictor,
        score,
        is_later as is_in_sample
    from members
    inner join others using (bank_id, fiscal_year)
)

select
    scores.*,
    fiscal_year >= first_pooled_year as is_in_pool,
    if(predictor in ('real_time', 'in_use'), score, null) as probability
from scores
inner join pools using (horizon_years)
where score is not null
