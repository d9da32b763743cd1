{{ room('studies') }}

with years as (
    select
        country,
        fiscal_year,
        hash(official_premium_bps, {{ rows_digest('cells') }}) as own_digest
    from {{ ref('int_schedule_cells') }} as cells -- noqa: AL05
    inner join {{ ref('int_country_years') }} using (country, fiscal_year)
    group by country, fiscal_year, official_premium_bps
),

-- A year's burden reads the two years before it.
wanted as (
    select
        country,
        fiscal_year,
        sum(own_digest) over (partition by country order by fiscal_year range between 2 preceding and current row) as digest
    from years
),

{{ reuse(['country', 'fiscal_year']) }},

cells as not materialized (
    select * from {{ ref('int_schedule_cells') }}
    where fiscal_year >= (select min(fiscal_year) - 2 from unbuilt)
),

pools as (
    select
        country,
        fiscal_year,
        method,
        schedule,
        category,
        sum(annual_premium_bps * insured_amount * local_per_unit) / nullif(sum(insured_amount * local_per_unit), 0) as pooled_bps
    from cells
    where basis = 'pooled'
    group by all
),

rates as not materialized (
    select
        cells.*,
        case basis
            when 'fixed' then listed_rate_bps
            when 'official' then coalesce(official_premium_bps, listed_rate_bps)
            when 'fair' then annual_premium_bps
            when 'pooled' then pooled_bps
        end as rate_bps,
        rate_bps / 10000 * insured_amount as payment
    from cells
    inner join {{ ref('int_country_years') }} using (country, fiscal_year)
    left join pools using (country, fiscal_year, method, schedule, category)
),

burdens as (
    select
        bank_id,
        fiscal_year,
        method,
        schedule,
        avg(if(operating_profit is null, null, payment)) over three_years as mean_payment,
        avg(operating_profit) over three_years as mean_profit
    from rates
    where
        payment is not null and bank_id in (
            select bank_id from {{ ref('int_chargeable') }}
            where operating_profit is not null
        )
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
    (annual_premium_bps - rate_bps) / 10000 * insured_amount as cross_subsidy,
    if(mean_profit > 0, mean_payment / mean_profit, null) as profit_burden,
    annual_premium_bps
from rates
semi join unbuilt using (country, fiscal_year)
left join burdens using (bank_id, fiscal_year, method, schedule)
