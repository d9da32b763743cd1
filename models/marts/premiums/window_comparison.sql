{{ room('premiums') }}
{{ config(meta={'batches': 'int_returns'}) }}

{% set terms = {'total_return': 'log_return', 'years': window_step(), 'squares': 'pow(log_return, 2) / ' ~ window_step()} %}

-- Oda (1999), figure 6: the Ronn-Verma premium on six months of daily returns and on twelve.
with totals as (
    select
        bank_id,
        fiscal_year,
        lengths.months,
        {% for name, term in terms.items() -%}
            sum({{ exactly_summable(term) }}) / 1e12 as {{ name }},
        {% endfor -%}
        count(*) as n_returns
    from {{ ref('int_returns') }} as returns
    inner join {{ ref('int_bank_years') }} using (bank_id, fiscal_year)
    cross join (values (6), (12)) as lengths (months)
    where
        {{ in_batch('returns.batch') }} and window_status = 'ok' and is_kept
        and quote_number > opening_quote and quote_number <= last_quote
        and quote_date - cast(gap_days as integer) > valuation_date - to_months(months)
    group by bank_id, fiscal_year, months
),

years as (
    select
        bank_id,
        fiscal_year,
        equity_value,
        debt,
        dividends
    from {{ ref('int_bank_years') }}
),

windows as (
    select
        bank_id,
        fiscal_year,
        months,
        equity_value,
        debt,
        dividends,
        if(n_returns >= {{ assumption('min_returns') }}, {{ volatility('squares', 'total_return', 'years', 'n_returns') }}, null)
            as equity_volatility
    from totals
    inner join years using (bank_id, fiscal_year)
),

fits as (
    select
        *,
        unnest({{ ronn_verma_fit() }})
    from windows
),

priced as materialized (
    select
        *,
        {{ premium_bps() }} as premium_bps
    from fits
)

select
    bank_id,
    fiscal_year,
    country,
    max(equity_volatility) filter (where months = 6) as equity_volatility_6m,
    max(premium_bps) filter (where months = 6) as premium_6m_bps,
    max(equity_volatility) filter (where months = 12) as equity_volatility_12m,
    max(premium_bps) filter (where months = 12) as premium_12m_bps
from priced
inner join {{ ref('int_banks') }} using (bank_id)
group by bank_id, fiscal_year, country
order by bank_id, fiscal_year
