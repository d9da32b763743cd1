-- One row per member-year: its chances of closure, and what a closure would cost the insurer.
with schemes as (
    select
        country,
        year,
        loss_rate
    from {{ ref('stg_schemes') }}
    where loss_rate is not null
),

rated as (
    select
        bank_id,
        fiscal_year,
        years.country,
        currency,
        local_per_unit,
        exposure,
        coalesce(total_deposits, insured_amount) as deposit_base,
        insured_amount,
        insured_basis,
        operating_profit,
        closed_in,
        closure_cost,
        n_years_seen,
        is_carried,
        dispersion,
        if(schemes.loss_rate is null, model.origin, 'scheme') as loss_rate_origin,
        least(greatest(log_size, smallest_size), largest_size) as known_size,
        coalesce(
            schemes.loss_rate,
            {{ logistic('intercept + size_slope * known_size + size_bend * pow(greatest(known_size - size_knot, 0), 2)') }},
            mean_loss_rate
        ) as loss_rate
    from {{ ref('int_member_years') }} as years
    inner join {{ ref('int_member_sizes') }} using (bank_id, fiscal_year)
    cross join {{ ref('failure_loss_rates') }} as model
    asof left join schemes on years.country = schemes.country and years.fiscal_year >= schemes.year
),

costed as (
    select
        * exclude (known_size),
        exposure * capped_loss_rate(loss_rate, dispersion, coalesce(insured_amount, exposure) / exposure) as loss_if_closed
    from rated
)

select
    costed.*,
    scores.* exclude (bank_id, fiscal_year, country),
    chance_within_5 / 5 * loss_if_closed as expected_loss,
    10000 * expected_loss / nullif(insured_amount, 0) as fair_rate_bps
from costed
inner join {{ ref('int_member_scores') }} as scores using (bank_id, fiscal_year)
