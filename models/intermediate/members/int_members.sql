{{ room('members') }}

-- Whoever selects this model gets the checks of its input.
-- depends_on: {{ ref('input_checks') }}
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
        sheet_date,
        years.currency,
        local_per_unit,
        exposure,
        total_liabilities,
        coalesce(total_deposits, insured_amount) as deposit_base,
        insured_amount,
        insured_basis,
        operating_profit,
        closed_in,
        closure_cost,
        first_year_seen,
        n_years_seen,
        is_carried,
        is_newest,
        is_late,
        is_latest,
        billed_standing,
        insured_amount * local_per_unit is not null as is_converted,
        {{ is_current() }} as is_current,
        -- A year whose outcome is known stays as it was, so that its outlook can be set against that outcome.
        is_current or (is_converted and (not is_latest or n_years_seen > 0)) as is_counted,
        log_size,
        dispersion,
        case when banks.loss_rate >= 0 then 'bank' when schemes.loss_rate >= 0 then 'scheme' else model.origin end
            as loss_rate_origin,
        least(greatest(log_size, smallest_size), largest_size) as known_size,
        {{ logistic('intercept + size_slope * known_size + size_bend * pow(greatest(known_size - size_knot, 0), 2)') }}
            as curve,
        curve <= lowest_loss_rate as is_at_lowest_loss_rate,
        coalesce(banks.loss_rate, schemes.loss_rate, greatest(curve, lowest_loss_rate)) as loss_rate
    from {{ ref('int_member_years') }} as years
    inner join {{ ref('int_member_sizes') }} using (bank_id, fiscal_year)
    inner join {{ ref('int_banks') }} as banks using (bank_id)
    cross join {{ ref('failure_loss_rates') }} as model
    asof left join schemes on years.country = schemes.country and years.fiscal_year >= schemes.year
),

costed as (
    select
        * exclude (known_size, curve),
        exposure * capped_loss_rate(loss_rate, dispersion, coalesce(insured_amount, exposure) / exposure) as loss_if_closed
    from rated
)

select
    costed.*,
    scores.* exclude (bank_id, fiscal_year, country, survivals),
    case
        when is_late then 'late'
        when len(missing_cells) > 0 then 'incomplete'
        when ratio_set is null then 'long_run_mean'
        else 'ok'
    end as status,
    chance_within_5 / 5 * loss_if_closed as expected_loss,
    10000 * expected_loss / nullif(insured_amount, 0) as fair_rate_bps
from costed
inner join {{ ref('int_member_scores') }} as scores using (bank_id, fiscal_year)
