{{ room('fund') }}

-- One row per country-year and span of the record: the long run's closure rate and cycle, and whose record gives each.
with whole as (
    select * from {{ ref('int_record_fits') }}
    where country = '' and to_year = 9999
),

records as (
    select
        spans.*,
        failure_rate,
        own,
        if(us.closure_rate > 0, us, whole) as borrowed,
        coalesce(own.cycle, us.cycle, whole.cycle) as cycle,
        if(own.cycle is null, 'us', 'own') as cycle_record,
        own.cycle is null and us.cycle is null and spans.fiscal_year < whole.last_year as is_hindsight
    from {{ ref('int_record_spans') }} as spans
    left join {{ ref('int_level_shifts') }} using (country, fiscal_year)
    cross join whole
    left join {{ ref('int_record_fits') }} as own
        on spans.country = own.country and spans.from_year = own.from_year and spans.fiscal_year = own.to_year
    left join {{ ref('int_record_fits') }} as us
        on us.country = '' and spans.from_year = us.from_year and spans.fiscal_year = us.to_year
),

chosen as (
    select
        *,
        -- Calm comes before a crisis, so a short record counts only where it is worse than that of the US.
        case
            when failure_rate is not null then 'failure_rate'
            when is_own_long and own['n_closures'] = 0 then 'no_closures'
            when is_own_long and own['n_closures'] > 0 then 'own'
            when own['n_closures'] >= 10 and own['closure_rate'] > borrowed['closure_rate'] then 'own'
            else 'us'
        end as rate_basis,
        if(rate_basis in ('own', 'no_closures') or cycle_record = 'own', own, borrowed) as record
    from records
)

select
    country,
    fiscal_year,
    span,
    rate_basis,
    cycle_record,
    record['first_year'] as first_record_year,
    record['last_year'] as last_record_year,
    case rate_basis
        when 'failure_rate' then failure_rate
        when 'no_closures' then least(0.5 / own['n_bank_years'], borrowed['closure_rate'])
        else least(record['closure_rate'], 0.5)
    end as closure_rate,
    cycle['weight'] as factor_weight,
    cycle['persistence'] as persistence,
    is_hindsight as is_record_hindsight
from chosen
