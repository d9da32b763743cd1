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
