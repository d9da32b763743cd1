{# Factors from a row's currency into its country's main one and into dollars; null where no rate is known. #}
{% macro money_conversions(country) -%}
    coalesce(currency, local_currency, 'money of ' || {{ country }}) as money_unit,
    case
        when coalesce(currency = local_currency, true) then cast(1 as double)
        when currency = 'USD' then nullif(usd_rate, 0)
    end as local_per_unit,
    if(money_unit = 'USD', 1, local_per_unit / nullif(usd_rate, 0)) as usd_per_unit
{%- endmacro %}


{# What the scheme covers. Deposits stand in where that is unknown, and liabilities where deposits are unknown too. #}
{% macro insured_amount() -%}
    case
        when insured_deposits is not null or insured_share * total_deposits is not null then 'insured_deposits'
        when total_deposits is not null then 'deposits'
        else 'liabilities'
    end as insured_basis,
    coalesce(
        insured_deposits,
        if(total_deposits < 0, 0, total_deposits) * if(insured_share > 1, 1, coalesce(insured_share, 1)),
        total_liabilities
    ) as insured_amount
{%- endmacro %}
