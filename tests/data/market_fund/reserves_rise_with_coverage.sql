{{ room('market_fund') }}

-- depends_on: {{ ref('fund_reserves') }}
{% for table, owner in [('bank_reserves', 'bank_id'), ('fund_coverage_curve', 'country')] %}
    select
        '{{ table }}' as mart,
        {{ owner }} as holder,
        fiscal_year,
        method,
        coverage_ratio
    from {{ upstream(table) }}
    window ratios as (partition by {{ owner }}, fiscal_year, method order by coverage_ratio)
    qualify
        coalesce(
            implied_reserve < lag(implied_reserve) over ratios,
            (implied_reserve is null) != lag(implied_reserve is null) over ratios
        )
    {{ 'union all' if not loop.last }}
{% endfor %}
