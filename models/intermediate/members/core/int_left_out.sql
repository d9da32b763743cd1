{{ room('core') }}

-- One row per bank that is not billed, although it is a member or was one a year ago, with the reason.
with years as (
    select
        *,
        -- The row of one that went during the latest year holds its last sheet as a member.
        is_member or (
            is_latest and standing in ('closed', 'not_reporting') and insured_amount > 0
            and coalesce(closed_on > sheet_date, true)
        ) as was_member,
        insured_amount * local_per_unit as amount,
        amount / nullif(
            coalesce(sum(amount) filter (where is_member) over (partition by country, fiscal_year), 0) + if(is_member, 0, amount),
            0
        ) as share
    from {{ ref('int_member_years') }}
    where fiscal_year >= latest_year - 1
),

billed as (
    select bank_id from {{ ref('int_member_years') }}
    where is_member and {{ is_current() }}
),

banks as (
    select
        bank_id,
        bool_or(was_member) as was_member,
        bool_or(is_latest) as has_sheet,
        bool_or(is_latest and is_member) as is_latest_member,
        arg_max(share, fiscal_year) filter (where was_member) as share,
        arg_max(coalesce(insured_amount, exposure), fiscal_year) filter (where was_member) as amount
    from years
    group by bank_id
)

select
    bank_id,
    case
        when not {{ is_in_business('present_standing') }} then present_standing
        when has_sheet is not true then 'no_sheet'
        when is_latest_member then 'other_currency'
        else 'no_deposits'
    end as left_out_as,
    if(left_out_as = 'no_deposits', coalesce(share, 0), if(left_out_as = 'other_currency', null, share)) as left_out_share,
    amount as left_out_amount
from {{ ref('int_fates') }}
left join banks using (bank_id)
anti join billed using (bank_id)
where was_member or {{ is_in_business('present_standing') }}
