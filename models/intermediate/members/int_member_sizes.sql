{{ config(materialized='own_view') }}

-- One row per member-year: log assets against the median of its country over all years, which needs no unit of money.
with medians as (
    select
        country,
        median(exposure * local_per_unit) as median_assets
    from {{ ref('int_member_years') }}
    where is_member and sheet_date <= {{ fit_end() }}
    group by country
)

select
    bank_id,
    fiscal_year,
    coalesce(ln(exposure * local_per_unit / median_assets), 0) as log_size
from {{ ref('int_member_years') }}
left join medians using (country)
where is_member
