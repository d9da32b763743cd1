with rates as (
    select
        *,
        case basis
            when 'fixed' then listed_rate_bps
            when 'official' then coalesce(official_premium_bps, listed_rate_bps)
            when 'fair' then premium_bps
            when 'pooled'
                then
                    sum(premium_bps * insured_amount * local_per_unit) over pool
                    / nullif(sum(insured_amount * local_per_unit) over pool, 0)
        end as rate_bps,
        rate_bps / 10000 * insured_amount as payment
    from {{ ref('int_schedule_cells') }}
    inner join {{ ref('int_priced') }} using (bank_id, fiscal_year, method)
    inner join {{ ref('int_country_years') }} using (country, fiscal_year)
    window pool as (partition by country, fiscal_year, method, schedule, category)
),

averaged as (
    select
        *,
        avg(if(operating_profit is null, null, payment)) over three_years as mean_payment,
        avg(if(payment is null, null, operating_profit)) over three_years as mean_profit
    from rates
    window three_years as (
        partition by bank_id, method, schedule order by fiscal_year range between 2 preceding and current row
    )
)

select
    bank_id,
    fiscal_year,
    method,
    schedule,
    country,
    currency,
    if(cell_status = 'ok' and rate_bps is null, 'no_rate', cell_status) as status,
    category,
    rate_bps,
    premium_bps,
    insured_amount,
    insured_basis,
    payment,
    (premium_bps - rate_bps) / 10000 * insured_amount as cross_subsidy,
    if(mean_profit > 0 and payment is not null, mean_payment / mean_profit, null) as profit_burden
from averaged
