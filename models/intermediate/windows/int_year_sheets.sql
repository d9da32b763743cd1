with years as (
    select
        bank_id,
        fiscal_year,
        country,
        local_currency,
        {{ fiscal_year_end() }} as year_end
    from {{ ref('int_observed_years') }}
    inner join {{ ref('int_banks') }} using (bank_id)
    inner join {{ ref('int_countries') }} using (country)
),

latest_sheets as (
    select
        years.*,
        sheets.* exclude (bank_id, country)
    from years
    asof left join {{ ref('int_balance_sheets') }} as sheets
        on years.bank_id = sheets.bank_id and years.year_end >= sheets.sheet_date
)

select
    latest_sheets.*,
    case
        when insured_deposits is not null then 'insured_deposits'
        when total_deposits > 0 then 'deposits'
        else 'liabilities'
    end as insured_basis,
    coalesce(insured_deposits, if(total_deposits > 0, total_deposits, total_liabilities)) as insured_amount,
    {{ money_conversions('latest_sheets.country') }}
from latest_sheets
left join {{ ref('stg_country_years') }} as economy
    on latest_sheets.country = economy.country and latest_sheets.fiscal_year = economy.year
