{{ room('fund') }}

-- The FDIC's own method: each decade of a record, met again by today's fund.
with losses as (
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

decades as (
    select
        country,
        year as first_year,
        list(loss_ratio) over (partition by country order by year range between current row and 9 following) as loss_ratios
    from losses
    qualify len(loss_ratios) = 10 and first_year >= {{ assumption('record_from_year') }}
),

replayed as materialized (
    select
        records.country,
        policy,
        record,
        first_year,
        loss_ratios,
        replayed_fund(loss_ratios, {{ fund_economy('opening_fund / insured_amount') }}, {{ policy_terms('usual_rate') }})
            as fund_ratios
    from records
    inner join policies using (country)
    inner join decades on decades.country = if(record = 'us', '', records.country)
)

select
    country,
    policy,
    record,
    cast(first_year as integer) as first_year,
    list_min(fund_ratios) as lowest_fund_ratio,
    fund_ratios[10] as last_fund_ratio,
    list_sum(loss_ratios) as decade_loss_ratio
from replayed
order by country, policy, record, first_year
