{{ room('fund') }}

-- One row per country: today's members, and the newest fund balance, rate and target known by the year after its latest.
with latest as (
    select
        country,
        fiscal_year
    from {{ ref('int_systems') }}
    where is_latest
),

members as (
    select
        country,
        count(*) as n_members,
        list_sum(list(insured_amount * local_per_unit order by bank_id)) as insured_amount,
        string_agg(distinct insured_basis, ',' order by insured_basis) as insured_basis,
        list_sum(list(expected_loss * local_per_unit order by bank_id)) as expected_loss,
        list_sum(list(long_run_chance * loss_if_closed * local_per_unit order by bank_id)) as long_run_loss
    from {{ ref('int_members') }}
    inner join {{ ref('int_long_run_members') }} using (bank_id, fiscal_year)
    where is_current and span = 'chosen'
    group by country
),

schemes as (
    select
        latest.country,
        arg_max(fund_balance, year) as fund_balance,
        max(year) filter (where fund_balance is not null) as fund_balance_year,
        arg_max(credit_line, year) as credit_line,
        arg_max(official_premium_bps, year) as official_premium_bps,
        arg_max(target_ratio, year) as scheme_target_ratio
    from latest
    inner join {{ ref('stg_schemes') }} as schemes on latest.country = schemes.country and year <= fiscal_year + 1
    group by latest.country
),

-- Over up to three years, among the banks that were members throughout.
growth as (
    select
        now.country,
        pow(sum(now.deposit_base) / nullif(sum(past.deposit_base), 0), 1 / (now.fiscal_year - past.fiscal_year)) - 1
            as recent_deposit_growth
    from {{ ref('int_members') }} as now
    inner join {{ ref('int_members') }} as past
        on now.bank_id = past.bank_id and now.fiscal_year - past.fiscal_year between 1 and 3
    where now.is_current and not now.is_carried and now.local_per_unit = 1 and past.local_per_unit = 1
    group by now.country, now.fiscal_year, past.fiscal_year
    qualify past.fiscal_year = min(past.fiscal_year) over (partition by now.country)
),

-- A balance is that of its year's end.
costs as (
    select
        country,
        list_sum(list_sort(list(cost))) as known_costs,
        list_sum(list_sort(list(estimated_cost))) as estimated_costs,
        sum(n_uncosted) as n_uncosted
    from {{ ref('int_yearly_costs') }}
    inner join schemes using (country)
    inner join {{ ref('int_country_dates') }} using (country)
    where year > fund_balance_year and (year <= latest_year or not is_bygone)
    group by country
)

select
    country,
    fiscal_year,
    coalesce(n_members, 0) as n_members,
    coalesce(insured_amount, 0) as insured_amount,
    insured_basis,
    expected_loss / nullif(insured_amount, 0) as fair_rate,
    long_run_loss / nullif(insured_amount, 0) as long_run_rate,
    fund_balance,
    coalesce(known_costs, 0) as known_costs,
    cast(coalesce(n_uncosted, 0) as bigint) as n_uncosted_closures,
    coalesce(estimated_costs, 0) as estimated_costs,
    coalesce(fund_balance, 0) - coalesce(known_costs, 0) - coalesce(estimated_costs, 0) as opening_fund,
    fund_balance_year,
    case
        when fund_balance is null then 'none_given'
        when fund_balance_year < fiscal_year then 'older_year'
        else 'current'
    end as opening_fund_basis,
    credit_line,
    official_premium_bps,
    scheme_target_ratio,
    recent_deposit_growth
from latest
left join members using (country)
left join schemes using (country)
left join costs using (country)
left join growth using (country)
