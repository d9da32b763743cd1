{{ room('quality') }}

{% set remedies = {
    'sum_of_others': 'If it is a total or a group, leave it out with `exclude` under inputs.balance_sheets',
    'two_ids': 'If they are one bank, keep one id and give the other in other_ids of banks',
    'unbalanced': 'Check which columns are read. If liabilities include equity, do not give them: assets and equity suffice',
    'part_above_whole': 'Check the units of both, and which columns are read',
    'insured_above_deposits': 'Check the units of both, and which columns are read',
    'unit_jump': 'If the unit changed, correct the figures, or give those rows an entry with `scale`',
    'copied_sheet': 'Ask for the return of that date, or remove the row',
    'emptied_column': 'Fill the cells, map a renamed heading with `columns`, or list it in `empty_is_zero`',
} %}
{% set fewest_for_a_period = 5 %}

-- One row per fault of a sheet, with its remedy and its weight for the bills.
with latest as (
    select
        country,
        bank_id,
        sheet_date,
        is_member
    from {{ ref('int_member_years') }}
    where is_latest
),

periods as (
    select
        country,
        sheet_date,
        count(*) as n_sheets
    from {{ ref('stg_balance_sheets') }}
    inner join {{ ref('int_banks') }} using (bank_id)
    group by country, sheet_date
),

of_sheets as (
    select * from {{ ref('int_sum_findings') }}
    union all by name
    select * from {{ ref('int_sheet_findings') }}
    union all by name
    select * from {{ ref('int_change_findings') }}
),

counted as (
    select
        of_sheets.*,
        n_sheets,
        latest.bank_id is not null as is_latest,
        coalesce(is_grave and is_member, false) as is_billed_wrongly,
        2 * count(*) over (partition by check_name, country, sheet_date, subject) > n_sheets as is_general,
        count(*) over (partition by check_name, country, sheet_date, subject) as n_alike
    from of_sheets
    inner join periods using (country, sheet_date)
    left join latest using (country, bank_id, sheet_date)
)

-- What most sheets of a date share is one finding. If they all change their unit, the bills are in the new one.
select
    check_name,
    'balance_sheets' as table_name,
    country,
    if(is_general and n_alike >= {{ fewest_for_a_period }}, null, counted.bank_id) as bank,
    sheet_date as "date",
    if(bank is null, format('{:,} of {:,} balance sheets, as for {}: ', n_alike, n_sheets, min(counted.bank_id)), '')
    || arg_min(finding, counted.bank_id) as finding,
    case check_name
        {% for name, remedy in remedies.items() -%}
            when '{{ name }}' then '{{ remedy }}'
        {% endfor -%}
    end as remedy,
    bool_or(is_latest) as touches_answer,
    bool_or(is_billed_wrongly and not (is_general and check_name = 'unit_jump')) as is_grave
from counted
group by check_name, country, bank, sheet_date, subject, n_alike, n_sheets
