{# Debt is added up within one currency, or in dollars when every row has a rate. Otherwise there is no mean. #}
{% macro debt_weighted_premium() -%}
    case
        when count(distinct money_unit) = 1 then sum(premium_bps * debt) / sum(debt)
        when count(usd_per_unit) = count(*) then sum(premium_bps * debt * usd_per_unit) / sum(debt * usd_per_unit)
    end
{%- endmacro %}


{% macro premiums_by(groups) -%}
    select
        {{ groups | join(', ') }},
        method,
        count(*) as n_bank_years,
        count(distinct bank_id) as n_banks,
        avg(premium_bps) as mean_premium_bps,
        stddev_samp(premium_bps) as sd_premium_bps,
        median(premium_bps) as median_premium_bps,
        {{ debt_weighted_premium() }} as debt_weighted_premium_bps
    from {{ ref('int_priced') }}
    group by all
    order by all
{%- endmacro %}


{# Tied values share the mean of their ranks. #}
{% macro midrank(value, partition) -%}
    (
        rank() over (partition by {{ partition }} order by {{ value }})
        + (count(*) over (partition by {{ partition }}, {{ value }}) - 1) / 2
    )
{%- endmacro %}


{% macro finite(value) -%}
    if(isfinite({{ value }}), {{ value }}, null)
{%- endmacro %}


{% macro log_of(value) -%}
    ln(if({{ value }} > 0, {{ value }}, null))
{%- endmacro %}


{# A sum that is null unless every row has a value, so that a gap never passes for a small total. #}
{% macro complete_sum(value) -%}
    if(count({{ value }}) = count(*), sum({{ value }}), null)
{%- endmacro %}
