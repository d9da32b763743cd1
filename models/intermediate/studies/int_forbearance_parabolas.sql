{{ room('studies') }}

-- Oda (1999), table 3: a parabola through the best grid point and its two neighbours.
with triples as (
    select
        country,
        fiscal_year,
        lag(forbearance) over grid as x0,
        forbearance as x1,
        lead(forbearance) over grid as x2,
        lag(sum_of_squares) over grid as y0,
        sum_of_squares as y1,
        lead(sum_of_squares) over grid as y2,
        first(forbearance) over (
            partition by country, fiscal_year order by sum_of_squares asc, forbearance desc
        ) as grid_forbearance
    from {{ ref('forbearance_grid_errors') }}
    window grid as (partition by country, fiscal_year order by forbearance)
),

nearest as (
    select
        *,
        (y1 - y0) / (x1 - x0) as slope,
        ((y2 - y1) / (x2 - x1) - slope) / (x2 - x0) as curvature
    from triples
    where x0 is not null and x2 is not null
    qualify row_number() over (partition by country, fiscal_year order by abs(x1 - grid_forbearance)) = 1
)

select
    country,
    fiscal_year,
    grid_forbearance,
    -- Three decimals, as Oda prints it: the parabola is no more exact than that.
    round(if(curvature > 0, least(greatest((x0 + x1 - slope / curvature) / 2, x0), x2), null), 3) as parabola_forbearance
from nearest
