{{ room('premiums') }}

with usable as (
    select * from {{ ref('int_bank_years') }}
    where window_status = 'ok'
),

duan as (
    select
        bank_id,
        fiscal_year,
        { 'asset_value': asset_value, 'asset_volatility': asset_volatility, 'status': status } as fit,
        asset_volatility_se,
        asset_drift,
        asset_drift_se
    from {{ ref('int_duan_fits') }}
    semi join usable using (bank_id, fiscal_year)
    where choice = 'none'
)

{% for method in ['ronn_verma', 'marcus_shaked', 'duan'] %}
    select
        bank_id,
        fiscal_year,
        '{{ method }}' as method,
        window_status,
        window_warnings,
        dominant_date,
        valuation_date,
        n_returns,
        equity_value,
        equity_volatility,
        debt,
        dividends,
        fit.asset_value,
        fit.asset_volatility,
        {% if method == 'duan' -%}
            fit.asset_volatility as estimate,
            asset_volatility_se as estimate_se,
            asset_drift,
            asset_drift_se,
        {% elif is_robust() -%}
            equity_volatility as estimate,
            if(fit.status = 'ok', equity_volatility_se, null) as estimate_se,
        {% endif -%}
        fit.status as fit_status
    from {{ ref('int_bank_years') }}
    left join {{ 'duan' if method == 'duan' else ref('int_' ~ method ~ '_fits') }} using (bank_id, fiscal_year)
    where {{ 'has_quotes' if method == 'duan' else 'true' }}
    union all by name
{% endfor %}
select
    *,
    'book_merton' as method
from {{ ref('int_book_merton_fits') }}
