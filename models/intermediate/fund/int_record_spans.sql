{{ room('fund') }}

-- One row per country-year and choice of a first year for the record.
-- Beside the user's choice, the latest year also gets a start a third of the way in, and the whole record.
with years as (
    select
        systems.country,
        fiscal_year,
        is_latest,
        count(own.year) >= 20 as is_own_long
    from {{ ref('int_systems') }} as systems
    left join {{ ref('int_records') }} as own
        on systems.country = own.country and own.year <= fiscal_year and own.closure_rate is not null
    group by all
),

reaches as (
    select
        years.*,
        min(year) < {{ assumption('record_from_year') }} as is_cut,
        quantile_disc(year, 0.34) filter (where year >= {{ assumption('record_from_year') }}) as later_year
    from years
    left join {{ ref('int_records') }} as record
        on record.country = if(is_own_long, years.country, '') and year <= fiscal_year and closure_rate is not null
    group by all
)

select
    country,
    fiscal_year,
    is_own_long,
    spans.span,
    case span when 'chosen' then {{ assumption('record_from_year') }} when 'later_record' then later_year else 0 end as from_year
from reaches
cross join (values ('chosen'), ('later_record'), ('whole_record')) as spans (span)
where span = 'chosen' or (is_latest and if(span = 'later_record', later_year is not null, is_cut))
