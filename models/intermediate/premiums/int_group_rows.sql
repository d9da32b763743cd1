{{ room('premiums') }}

-- One row per priced bank-year, method and grouping in which its group is known.
-- A bank's years from its first intervention on are not compared.
-- A cell is the banks that are alike: those of a country and year, or of a year where countries are compared.
with years as (
    select
        bank_id,
        bank_no,
        fiscal_year,
        method,
        {{ risk_columns() }},
        intervention_status in ('never', 'before') as is_compared,
        cast(dense_rank() over (order by priced.country) as integer) as country_no,
        [{{ built_in_groupings().values() | join(', ') | replace('country', 'priced.country') }}] as group_names
    from {{ ref('int_priced') }} as priced
    inner join {{ ref('int_banks') }} using (bank_id)
),

labelled as (
    select
        * exclude (group_names),
        unnest({{ built_in_groupings() | list }}) as "grouping",
        unnest(group_names) as group_name
    from years
    union all by name
    select * exclude (group_names) from years
    inner join {{ ref('int_own_groups') }} using (bank_id, fiscal_year)
),

named as (
    select distinct
        "grouping",
        group_name
    from labelled
),

-- Numbered in order, so that no sum depends on threads.
numbers as (
    select
        *,
        if(group_name = '', 0, cast(row_number() over (order by "grouping", group_name) as integer)) as group_no
    from named
)

select
    labelled.* exclude (country_no),
    group_no,
    fiscal_year + if("grouping" = 'country', 0, 10000 * country_no) as cell_no
from labelled
inner join numbers using ("grouping", group_name)
