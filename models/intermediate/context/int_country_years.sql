with years as (
    select distinct
        country,
        fiscal_year
    from {{ ref('int_year_sheets') }}
)

select
    years.*,
    economy.* exclude (country, year),
    schemes.* exclude (country, year, asset_correlation),
    coalesce(asset_correlation, {{ assumption('default_asset_correlation') }}) as asset_correlation
from years
left join {{ ref('stg_country_years') }} as economy
    on years.country = economy.country and years.fiscal_year = economy.year
asof left join {{ ref('stg_schemes') }} as schemes
    on years.country = schemes.country and years.fiscal_year >= schemes.year
