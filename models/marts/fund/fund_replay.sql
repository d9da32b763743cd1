{% set growth, yield = assumption('deposit_growth'), assumption('fund_yield') %}

-- The FDIC's own method: each decade of a record, met again by today's fund.
with recursive losses as (
    select
        country,
        year,
        loss_ratio
    from {{ ref('int_records') }}
    where loss_ratio is not null
),

records as (
    select
        country,
        unnest(if(count(year) < 20, ['own', 'us'], ['own'])) as record
    from {{ ref('int_opening_funds') }}
    left join losses using (country)
    group by country
),

policies as (
    select
        * exclude (outcome),
        outcome.usual_rate
    from {{ ref('int_fund_paths') }}
    where outcome.usual_rate is not null
),

years as (
    select
        records.country,
        policy,
        record,
        year as first_year,
        0 as years_ahead,
        opening_fund / insured_amount as fund_ratio,
        cast(0 as double) as loss_ratio
    from records
    inner join policies using (country)
    inner join losses on losses.country = if(record = 'us', '', records.country)
    where year >= {{ assumption('record_from_year') }}
    union all
    select
        years.country,
        policy,
        record,
        first_year,
        years_ahead + 1 as years_ahead,
        (
            fund_ratio * (1 + {{ yield }})
            + coalesce(
                if(fund_ratio < floor_ratio, rate_below_floor, null),
                if(fund_ratio > target_ratio, rate_above_target, null),
                usual_rate
            )
            - {{ assumption('running_costs_bps') }} / 10000 - losses.loss_ratio
        ) / (1 + {{ growth }}) as fund_ratio,
        losses.loss_ratio
    from years
    inner join policies using (country, policy)
    inner join losses on losses.country = if(record = 'us', '', years.country) and losses.year = first_year + years_ahead
    where years_ahead < 10
)

select
    country,
    policy,
    record,
    cast(first_year as integer) as first_year,
    min(fund_ratio) as lowest_fund_ratio,
    arg_max(fund_ratio, years_ahead) as last_fund_ratio,
    sum(loss_ratio order by years_ahead) as decade_loss_ratio
from years
where years_ahead > 0
group by country, policy, record, first_year
having count(*) = 10
order by country, policy, record, first_year
