{{ room('fund') }}

-- One row per record and year: each country's own, and the shipped one of the US, whose `country` is empty.
with shipped as (
    {{ yearly_record(ref('shipped_loss_history')) }}
)

select * exclude (source, is_used) from {{ ref('loss_record') }}
union all by name
select * replace ('' as country) from shipped
