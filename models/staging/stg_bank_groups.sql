{{ room('staging') }}

with long as (
    {{ input_table('bank_groups') }}
),

wide as (
    {{ unlisted_columns('bank_groups', '', kind='varchar', but=['grouping', 'group', 'bank_name']) }}
)

select
    bank_id,
    coalesce("grouping", 'group') as "grouping",
    "group" as group_name,
    "date" as valid_from
from long
where coalesce("grouping", "group") is not null
union all
select
    bank_id,
    measure,
    amount,
    period_end
from wide
where amount is not null and (select count("grouping") from long) = 0
