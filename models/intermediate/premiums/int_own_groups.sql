{{ room('premiums') }}

-- One row per bank-year and grouping of bank_groups in which the bank has a group at the year's start.
-- Names that differ only in case are one.
with spelled as (
    select
        bank_id,
        min("grouping") over (partition by lower("grouping")) as "grouping",
        min(group_name) over (partition by lower("grouping"), lower(group_name)) as group_name,
        valid_from
    from {{ ref('stg_bank_groups') }}
),

listed as (
    select
        bank_id,
        if("grouping" in {{ built_in_groupings() | list }}, 'own_' || "grouping", "grouping") as "grouping",
        group_name,
        coalesce(valid_from, date '0001-01-01') as valid_from
    from spelled
)

select
    years.bank_id,
    fiscal_year,
    "grouping",
    arg_max_null(group_name, valid_from) as group_name
from {{ ref('int_year_sheets') }} as years
inner join listed on years.bank_id = listed.bank_id and valid_from <= {{ year_start('year_end') }}
group by years.bank_id, fiscal_year, "grouping"
having arg_max_null(listed.group_name, valid_from) is not null
