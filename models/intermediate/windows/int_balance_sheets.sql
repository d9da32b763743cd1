with sheets as (
    select
        sheets.* exclude (currency, dividends, published_on),
        banks.country,
        {{ fiscal_year_of('sheet_date') }} as sheet_year,
        coalesce(sheets.currency, banks.currency) as currency,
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
