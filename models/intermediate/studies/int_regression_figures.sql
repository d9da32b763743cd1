{{ room('studies') }}

{% set texts = "concat_ws(' ', outcome, predictors, effects, \"sample\", formula)" %}

-- One row per bank-year and figure of bank_figures or country_years that a regression names.
-- A bank's figure is its last within the fiscal year, and wins over a country's of the same name.
with named as (
    select unnest(regexp_extract_all(lower({{ texts }}), '[^\s+,;]+')) as measure
    from {{ ref('stg_regression_specs') }}
    union
    select unnest(regexp_extract_all(lower({{ texts }}), '[\pL_][\pL\d_]*')) as measure
    from {{ ref('stg_regression_specs') }}
),

of_banks as (
    select
        bank_id,
        {{ fiscal_year_of('period_end') }} as fiscal_year,
        measure,
        arg_max(amount, period_end) as amount
    from {{ ref('stg_bank_figures') }}
    semi join named using (measure)
    inner join {{ ref('int_banks') }} using (bank_id)
    group by all
),

of_countries as (
    select
        bank_id,
        fiscal_year,
        measure,
        amount
    from {{ ref('stg_country_figures') }} as figures
    semi join named using (measure)
    anti join of_banks using (measure)
    inner join {{ ref('int_year_sheets') }} as years on figures.country = years.country and figures.year = years.fiscal_year
)

select * from of_banks
union all
select * from of_countries
