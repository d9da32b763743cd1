{{ room('market_fund') }}

-- One row per scenario: what it does to every bank that has no row of its own.
select
    scenario,
    is_own,
    {% for name in ['equity_fall_pct', 'volatility_rise_pct', 'new_capital'] -%}
        coalesce(any_value({{ name }}) filter (where bank_id is null), 0) as {{ name }},
    {% endfor -%}
    coalesce(max(correlation_rise_pct), 0) as correlation_rise_pct
from {{ ref('stg_stress_scenarios') }}
group by scenario, is_own
