{{ room('core') }}

-- One row per observed bank-year: its latest sheet, insured amount, standing at the year's end, and exchange factors.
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
    {{ insured_amount() }},
    {{ standing_on('least(year_end, present_date)') }} as standing,
    {{ money_conversions('latest_sheets.country') }}
from latest_sheets
left join {{ ref('int_fates') }} using (bank_id)
left join {{ ref('stg_country_years') }} as economy
    on latest_sheets.country = economy.country and latest_sheets.fiscal_year = economy.year
