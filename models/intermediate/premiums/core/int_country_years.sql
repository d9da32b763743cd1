{{ room('core') }}

-- One row per country and year with a bank: its economy, with GDP in the banks' currency, and the scheme in force.
with years as (
    select
        country,
        fiscal_year
    from {{ ref('int_year_sheets') }}
    union
    select
        country,
        fiscal_year
    from {{ ref('int_member_years') }}
)

select
    years.*,
    economy.* exclude (country, year, gdp, gdp_currency),
    case
        when gdp_currency is null or gdp_currency = coalesce(local_currency, if(years.country = 'US', 'USD', null)) then gdp
        when gdp_currency = 'USD' then gdp * coalesce(nullif(usd_rate, 0), if(local_currency is null, 1, null))
    end as gdp,
    economy.gdp is not null as has_gdp,
    is_explicit,
    coalesce(official_premium_bps, (lowest_premium_bps + highest_premium_bps) / 2) as official_premium_bps,
    lowest_premium_bps as official_low_bps,
    highest_premium_bps as official_high_bps,
    fund_balance,
    if(fund_balance is null, null, schemes.year) as fund_balance_year,
    target_ratio,
    coalesce(asset_correlation, {{ assumption('default_asset_correlation') }}) as asset_correlation
from years
inner join {{ ref('int_countries') }} using (country)
left join {{ ref('stg_country_years') }} as economy
    on years.country = economy.country and years.fiscal_year = economy.year
asof left join {{ ref('stg_schemes') }} as schemes
    on years.country = schemes.country and years.fiscal_year >= schemes.year
