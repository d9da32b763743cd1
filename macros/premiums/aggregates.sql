{# Debt is added up within one currency, or in dollars when every row has a rate. Otherwise there is no mean. #}
{% macro debt_weighted_premium() -%}
    case
        when count(distinct money_unit) = 1 then sum(premium_bps * debt) / sum(debt)
        when count(usd_per_unit) = count(*) then sum(premium_bps * debt * usd_per_unit) / sum(debt * usd_per_unit)
    end
{%- endmacro %}


{#
    The interval is Hansen's (2025) jackknife by bank, in closed form for a mean. Leaving out a bank with k of the n rows
    gives G the diagonal k / (n - k)^2 less the outer product of k / (n - k) / sqrt(n). A lone bank leaves nothing.
#}
{% macro premiums_by(groups) -%}
    {%- set keys = (groups + ['method']) | join(', ') -%}
    with totals as (
        select
            {{ keys }},
            count(*) as n_bank_years,
            avg(premium_bps) as mean_premium_bps,
            stddev_samp(premium_bps) as sd_premium_bps,
            median(premium_bps) as median_premium_bps,
            {{ debt_weighted_premium() }} as debt_weighted_premium_bps
        from {{ ref('int_priced') }}
        group by all
    ),

    banks as (
        select
            {{ keys }},
            bank_id,
            count(*) as k,
            sum(premium_bps) as total_bps,
            sum(count(*)) over (partition by {{ keys }}) as n,
            sum(sum(premium_bps)) over (partition by {{ keys }}) as all_bps
        from {{ ref('int_priced') }}
        group by {{ keys }}, bank_id
    ),

    left_out as (
        select
            *,
            if(k = n, 1 / n, k / pow(n - k, 2)) as diagonal,
            if(k = n, 0, pow(k / (n - k), 2) / n) as shared,
            if(k = n, 0, (all_bps - total_bps) / (n - k)) - all_bps / n as shift
        from banks
    ),

    spreads as (
        select
            {{ keys }},
            count(*) as n_banks,
            sum(diagonal - shared) as trace,
            sqrt(sum(shift * shift) / (trace * any_value(n))) as spread,
            trace * trace / (sum(diagonal * (diagonal - 2 * shared)) + pow(sum(shared), 2)) as freedom,
            max(total_bps) / nullif(sum(total_bps), 0) as largest_bank_share,
            arg_max(bank_id, (total_bps, bank_id)) as largest_bank_id
        from left_out
        group by {{ keys }}
    )

    select
        totals.*,
        n_banks,
        greatest(mean_premium_bps - student_t_quantile(0.975, freedom) * spread, 0) as mean_low_bps,
        least(mean_premium_bps + student_t_quantile(0.975, freedom) * spread, 10000) as mean_high_bps,
        largest_bank_share,
        largest_bank_id
    from totals
    inner join spreads
        on {% for key in groups %}totals.{{ key }} is not distinct from spreads.{{ key }} and {% endfor %}totals.method = spreads.method
    order by all
{%- endmacro %}
