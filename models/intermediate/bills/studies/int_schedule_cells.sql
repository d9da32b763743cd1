{{ room('studies') }}
{{ config(materialized='own_view') }}

-- One row per chargeable bank-year, measure and schedule: the cell that it falls in, or what it lacks.
-- Members are placed by their accounts in each country's latest years only, as they are many.
with cells as (
    select
        cells.*,
        coalesce(rate_basis, 'fixed') as basis,
        best.notch as best_notch,
        worst.notch as worst_notch
    from {{ ref('stg_rate_schedules') }} as cells
    left join {{ ref('int_rating_scale') }} as best on upper(best_rating) = best.rating
    left join {{ ref('int_rating_scale') }} as worst on upper(worst_rating) = worst.rating
),

needs as (
    select
        schedule,
        count(coalesce(best_notch, worst_notch)) > 0 as needs_rating,
        count(capital_class) > 0 as needs_capital,
        count(supervisory_grade) > 0 as needs_grade
    from cells
    group by schedule
),

banks as not materialized (
    select
        chargeable.*,
        schedule,
        notch,
        supervisory_grade,
        capital_class,
        case
            when needs_rating and notch is null then 'no_rating'
            when needs_capital and capital_class is null then 'no_capital_ratios'
            when needs_grade and supervisory_grade is null then 'no_supervisory_grade'
            else 'no_matching_cell'
        end as lack
    from {{ ref('int_chargeable') }} as chargeable
    inner join {{ ref('int_country_dates') }} using (country)
    cross join needs
    left join {{ ref('int_ratings') }} using (bank_id, fiscal_year)
    left join {{ ref('int_capital_classes') }} using (bank_id, fiscal_year, schedule)
    where method != 'accounts' or fiscal_year > latest_year - {{ assumption('member_schedule_years') }}
),

-- Cells are matched once per kind of bank and band of premium, which is far fewer than banks.
kinds as (
    select distinct
        schedule,
        notch,
        supervisory_grade,
        capital_class
    from banks
),

bands as (
    select distinct
        schedule,
        unnest([0, coalesce(premium_from_bps, 0), coalesce(premium_below_bps, 0)]) as band_bps
    from cells
),

spans as (
    select
        *,
        lead(band_bps) over (partition by schedule order by band_bps) as next_band_bps
    from bands
),

matches as (
    select
        kinds.*,
        band_bps,
        coalesce(next_band_bps, 'infinity') as next_band_bps,
        min({ 'category': category, 'basis': basis, 'rate_bps': rate_bps }) as cell
    from kinds
    inner join spans using (schedule)
    inner join cells using (schedule)
    where
        (premium_from_bps is null or band_bps >= premium_from_bps)
        and (premium_below_bps is null or band_bps < premium_below_bps)
        and (best_notch is null or notch >= best_notch)
        and (worst_notch is null or notch <= worst_notch)
        and (cells.capital_class is null or cells.capital_class = kinds.capital_class)
        and (cells.supervisory_grade is null or cells.supervisory_grade = kinds.supervisory_grade)
    group by all
)

select
    banks.* exclude (notch, supervisory_grade, capital_class, lack),
    cell.category,
    cell.basis,
    cell.rate_bps as listed_rate_bps,
    if(cell.category is null, lack, 'ok') as cell_status
from banks
left join matches
    on
        banks.schedule = matches.schedule
        and banks.notch is not distinct from matches.notch
        and banks.supervisory_grade is not distinct from matches.supervisory_grade
        and banks.capital_class is not distinct from matches.capital_class
        and annual_premium_bps >= band_bps and annual_premium_bps < next_band_bps
