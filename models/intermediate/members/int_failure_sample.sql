{{ room('members') }}
{{ config(materialized='own_view') }}

-- The member-years that a fit may learn from: scored, covered by the list of closures, and not the newest.
select
    bank_id,
    country,
    sheet_date,
    fiscal_year,
    term_values,
    first_year_seen,
    n_years_seen,
    cast(closed_in as double) as closed_in
from {{ ref('int_member_ratios') }}
inner join {{ ref('int_member_years') }} using (bank_id, fiscal_year, country)
where ratio_set is not null and not is_carried and not is_newest and n_years_seen >= first_year_seen
