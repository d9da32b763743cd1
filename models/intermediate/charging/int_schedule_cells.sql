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

banks as (
    select
        bank_id,
        fiscal_year,
        method,
        schedule,
        premium_bps,
        notch,
        supervisory_grade,
        capital_class
    from {{ ref('int_priced') }}
    cross join needs
    left join {{ ref('int_ratings') }} using (bank_id, fiscal_year)
    left join {{ ref('int_capital_classes') }} using (bank_id, fiscal_year, schedule)
),

matches as (
    select
        bank_id,
        fiscal_year,
        method,
        schedule,
        min({ 'category': category, 'basis': basis, 'rate_bps': rate_bps }) as cell
    from banks
    inner join cells using (schedule)
    where
        (premium_from_bps is null or premium_bps >= premium_from_bps)
        and (premium_below_bps is null or premium_bps < premium_below_bps)
        and (best_notch is null or notch >= best_notch)
        and (worst_notch is null or notch <= worst_notch)
        and (cells.capital_class is null or cells.capital_class = banks.capital_class)
        and (cells.supervisory_grade is null or cells.supervisory_grade = banks.supervisory_grade)
    group by bank_id, fiscal_year, method, schedule
)

select
    bank_id,
    fiscal_year,
    method,
    schedule,
    cell.category,
    cell.basis,
    cell.rate_bps as listed_rate_bps,
    case
        when cell.category is not null then 'ok'
        when needs_rating and notch is null then 'no_rating'
        when needs_capital and capital_class is null then 'no_capital_ratios'
        when needs_grade and supervisory_grade is null then 'no_supervisory_grade'
        else 'no_matching_cell'
    end as cell_status
from banks
inner join needs using (schedule)
left join matches using (bank_id, fiscal_year, method, schedule)
