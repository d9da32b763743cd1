{{ room('premiums') }}

{% for method in ['ronn_verma', 'marcus_shaked', 'duan'] %}
    select
        bank_id,
        fiscal_year,
        '{{ method }}' as method,
        window_status,
        window_warnings,
        valuation_date,
        n_returns,
        equity_value,
        equity_volatility,
        debt,
        dividends,
        fit.asset_value,
        fit.asset_volatility,
        {{ 'fit.asset_volatility_se' if method == 'duan' else 'null' }} as asset_volatility_se,
        fit.status as fit_status
    from {{ ref('int_bank_years') }}
    left join {{ ref('int_' ~ method ~ '_fits') }} using (bank_id, fiscal_year)
    where {{ 'has_quotes' if method == 'duan' else 'true' }}
    union all by name
{% endfor %}
select
    *,
    'book_merton' as method
from {{ ref('int_book_merton_fits') }}
