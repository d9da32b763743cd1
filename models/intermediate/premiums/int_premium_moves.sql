{{ room('premiums') }}

-- One row per bank-year priced by Duan or Ronn-Verma: the parts of its change since last year, and the capital that it needs.
with years as (
    select
        premiums.*,
        {{ target_premium() }} as target_premium_bps,
        first(premium_bps) over year_before as previous_premium_bps,
        first(equity_value / debt) over year_before as previous_capital,
        first(asset_volatility) over year_before as previous_volatility
    from {{ ref('bank_year_premiums') }} as premiums
    left join {{ ref('int_country_years') }} using (country, fiscal_year)
    where status = 'ok' and method in ('duan', 'ronn_verma')
    window year_before as (partition by bank_id, method order by fiscal_year range between 1 preceding and 1 preceding)
)

select
    bank_id,
    fiscal_year,
    method,
    premium_bps - previous_premium_bps as change_bps,
    unnest({{ premium_split() }}),
    target_premium_bps,
    {{ capital_columns() }}
from years
