{{ room('core') }}

-- One row per bank-year with a rating, a supervisory grade or a spread by its end.
with scale as (
    select * from {{ ref('int_rating_scale') }}
),

latest as (
    -- A rating or a grade stands until the next one; a spread is a price, and counts only in its own year.
    select
        years.bank_id,
        fiscal_year,
        arg_max(upper(rating), valid_from) as rating,
        arg_max(supervisory_grade, valid_from) as supervisory_grade,
        arg_max(spread_bps, valid_from) filter (where valid_from > year_end - to_years(1)) as supplied_spread_bps
    from {{ ref('int_year_sheets') }} as years
    inner join {{ ref('stg_ratings') }} as ratings on years.bank_id = ratings.bank_id and valid_from <= year_end
    group by all
)

select
    bank_id,
    fiscal_year,
    notch,
    supervisory_grade,
    supplied_spread_bps,
    scale.spread_bps as rating_spread_bps,
    coalesce(supplied_spread_bps, scale.spread_bps) as spread_bps
from latest
left join scale using (rating)
