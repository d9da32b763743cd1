{{ room('core') }}

-- One row per member whose sheet for the latest period is missing, and who is not taken to have been bought.
with banks as (
    select
        *,
        closed_on is null and wound_up_on is null and coalesce(left_on > present_date, true) as is_staying,
        sheet_due_on <= sheets_until as is_overdue,
        is_overdue and date_diff('month', sheet_due_on, sheets_until) < usual_months as is_newly_missing
    from {{ ref('int_exits') }}
    inner join {{ ref('int_country_dates') }} using (country)
),

sheets as (
    select
        bank_id,
        sheet_date,
        {{ insured_amount() }}
    from {{ ref('stg_balance_sheets') }}
    where {{ is_filed() }}
),

amounts as (
    select
        bank_id,
        country,
        is_newly_missing,
        is_staying and not is_registered as is_unexplained,
        arg_max(insured_amount, sheet_date) as newest,
        arg_max(insured_amount, sheet_date) filter (
            where is_newly_missing or date_diff('month', sheet_date, sheets_until) >= usual_months
        ) as earlier
    from sheets
    inner join banks using (bank_id)
    where is_newly_missing or not is_overdue
    group by all
),

-- Growth that most of the others share is no sign that they took the missing deposits over.
flows as (
    select
        country,
        sum(earlier) as total,
        sum(earlier) filter (where is_newly_missing and is_unexplained) as missing,
        list(newest / earlier) filter (where not is_newly_missing and earlier > 0) as growths,
        sum(newest) filter (where not is_newly_missing)
        - if(len(growths) > 1, list_aggregate(growths, 'quantile_disc', 0.5), 1)
        * coalesce(sum(earlier) filter (where not is_newly_missing), 0) as gained
    from amounts
    group by country
)

select bank_id
from banks
left join flows using (country)
where
    is_overdue and is_staying and (
        is_registered
        or silent_on > sheets_until
        or (is_newly_missing and (is_beside_leavers or (missing > 0.05 * total and gained < missing / 2)))
    )
