{# Factors from a row's currency into its country's main one and into dollars; null where no rate is known. #}
{% macro money_conversions(country) -%}
    coalesce(currency, local_currency, 'money of ' || {{ country }}) as money_unit,
    case
        when coalesce(currency = local_currency, true) then cast(1 as double)
        when currency = 'USD' then nullif(usd_rate, 0)
    end as local_per_unit,
    if(money_unit = 'USD', 1, local_per_unit / nullif(usd_rate, 0)) as usd_per_unit
{%- endmacro %}
