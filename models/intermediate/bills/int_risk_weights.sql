{{ room('bills') }}

{% set floor, cap = assumption('risk_weight_floor'), assumption('risk_weight_cap') %}
{% set weights = {
    'risk_weight': 'compared_loss / nullif(compared_amount, 0) / usual_loss',
    'weight_on_chance_alone': 'chance_within_5 / usual_chance',
} %}

-- One row per member of the latest year: its risk weight.
-- Fair rates are compared on the base that most members report, so that withholding a finer one gains nothing.
with members as (
    select
        *,
        case usual_base_rank when 3 then insured_amount when 2 then deposit_base else coalesce(total_liabilities, exposure) end
            as compared_amount,
        exposure * capped_loss_rate(loss_rate, dispersion, compared_amount / exposure) * chance_within_5 as compared_loss
    from {{ ref('int_members') }}
    where is_latest and is_converted
),

systems as (
    select
        country,
        nullif(fsum(compared_amount * local_per_unit), 0) as total_amount,
        nullif(fsum(compared_loss * local_per_unit) / total_amount, 0) as usual_loss,
        nullif(fsum(compared_amount * local_per_unit * chance_within_5) / total_amount, 0) as usual_chance,
        -- With no accounts to score and the US loss rates, nothing of the system's own would tell the members apart.
        bool_and(ratio_set is null and loss_rate_origin = 'shipped') as is_flat
    from members
    where is_current
    group by country
)

select
    bank_id,
    country,
    fiscal_year,
    if(is_current, 'ok', billed_standing) as status,
    if(is_current, insured_amount * local_per_unit, 0) as billed_amount,
    insured_basis,
    fair_rate_bps,
    case
        when members.status in ('late', 'incomplete') then members.status
        when has_pivotal_gap then 'pivotal_gap'
        when is_flat then 'flat'
        else 'fair_rate'
    end as weight_basis,
    {% for name, weight in weights.items() -%}
        case weight_basis
            when 'fair_rate' then least(greatest(coalesce({{ weight }}, 1), {{ floor }}), {{ cap }})
            when 'flat' then least(greatest(1, {{ floor }}), {{ cap }})
            else {{ cap }}
        end as {{ name }},
    {% endfor -%}
    10000 / 5 * compared_loss / nullif(compared_amount, 0) as compared_rate_bps,
    10000 / 5 * usual_loss as system_rate_bps
from members
left join systems using (country)
