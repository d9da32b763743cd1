{{ room('core') }}

-- One row per sheet with positive debt, with what the market methods and their studies read from it.
with sheets as (
    select
        bank_id,
        sheet_date,
        banks.country,
        {{ fiscal_year_of('sheet_date') }} as sheet_year,
        coalesce(sheets.currency, banks.currency) as currency,
        total_assets,
        total_liabilities,
        book_equity,
        total_deposits,
        insured_deposits,
        insured_share,
        net_loans,
        cash,
        nonperforming_loans,
        operating_profit,
        tier1_ratio,
        total_capital_ratio,
        leverage_ratio,
        dividends is null and (select count(given.dividends) > 0 from {{ ref('stg_balance_sheets') }} as given)
            as lacks_dividends,
        coalesce(dividends, 0) as dividends,
        greatest(coalesce(published_on, sheet_date + {{ assumption('publication_lag_days') }}), sheet_date) as public_on,
        {% if assumption('debt_basis') == 'deposits' -%}
            total_deposits as debt
        {%- else -%}
            total_liabilities - coalesce(acceptances, 0) as debt
        {%- endif %}
    from {{ ref('stg_balance_sheets') }} as sheets
    inner join {{ ref('int_banks') }} as banks using (bank_id)
)

select * from sheets
where debt > 0 and isfinite(debt)
