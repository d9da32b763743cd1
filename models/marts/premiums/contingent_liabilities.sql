{{ room('premiums') }}

with left_out as (
    select
        country,
        fiscal_year,
        method,
        count(*) filter (where not {{ is_in_business() }}) as n_banks_out_of_business,
        count(*) filter (where local_per_unit is null and {{ is_in_business() }}) as n_banks_without_exchange_rate
    from {{ ref('int_priced') }}
    group by all
),

totals as (
    select
        country,
        fiscal_year,
        method,
        count(*) as n_banks,
        sum(guarantee_value * local_per_unit) as sample_guarantee_value,
        sum(debt * local_per_unit) as sample_debt,
        {{ complete_sum('total_deposits * local_per_unit') }} as sample_deposits,
        {{ complete_sum('total_assets * local_per_unit') }} as sample_assets
    from {{ ref('int_priced') }}
    where local_per_unit is not null and {{ is_in_business() }}
    group by all
),

scaled as (
    select
        *,
        sample_guarantee_value * banking_system_assets / nullif(sample_assets, 0) as contingent_liability,
        case
            when not has_gdp or gdp = 0 then 'no_gdp'
            when gdp is null or sample_debt / gdp not between {{ var('plausible_debt_to_gdp') | join(' and ') }}
                then 'gdp_in_other_units'
            when contingent_liability is null then 'no_system_assets'
            else 'ok'
        end as status
    from totals
    inner join {{ ref('int_country_years') }} using (country, fiscal_year)
)

select
    country,
    fiscal_year,
    method,
    status,
    n_banks,
    sample_guarantee_value,
    -- The guarantee is on all of the debt, so that is what it is divided by. Deposits rank with the rest.
    if(sample_deposits > 0, sample_guarantee_value / sample_debt, null) as share_of_deposits,
    if(status in ('ok', 'no_system_assets'), sample_guarantee_value / gdp, null) as sample_share_of_gdp,
    contingent_liability,
    if(status = 'ok', contingent_liability / gdp, null) as share_of_gdp,
    n_banks_out_of_business,
    n_banks_without_exchange_rate
from scaled
inner join left_out using (country, fiscal_year, method)
