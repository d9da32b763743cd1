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
),

-- What most sheets of a date share is one finding. If they all change their unit, the bills are in the new one.
sheet_findings as (
    select
        check_name,
        'balance_sheets' as table_name,
        country,
        if(is_general and n_alike >= {{ fewest_for_a_period }}, null, counted.bank_id) as bank,
        sheet_date as "date",
        if(bank is null, format('{:,} of {:,} sheets, as for {}: ', n_alike, n_sheets, min(counted.bank_id)), '')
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
),

recent as (
    select
        country,
        max(sheet_date) - interval 1 year as year_ago
    from periods
    group by country
),

members as (
    select
        country,
        fiscal_year as "year",
        is_latest,
        count(*) as n_members,
        sum(insured_amount * local_per_unit) as insured_amount
    from {{ ref('int_member_years') }}
    where is_member
    group by all
),

totals as (
    select
        country,
        "year",
        is_latest,
        unnest(['n_members', 'insured_amount']) as figure,
        unnest([schemes.n_members, schemes.insured_amount]) as stated,
        unnest([members.n_members, members.insured_amount]) as found
    from {{ ref('stg_schemes') }} as schemes
    inner join members using (country, "year")
),

findings as (
    select * from sheet_findings
    union all
    select
        check_name,
        'balance_sheets' as table_name,
        country,
        bank_id,
        sheet_date,
        finding,
        remedy,
        sheet_date > year_ago as touches_answer,
        false as is_grave
    from {{ ref('int_timing_findings') }}
    inner join recent using (country)
    union all
    select
        'quote_jump' as check_name,
        'market_data' as table_name,
        country,
        bank_id,
        quote_date,
        finding,
        'Correct those quotes, or give their rows a currency such as GBX. For a real event, use excluded_days' as remedy,
        coalesce(greatest(quote_date, last_date) > year_ago, true) as touches_answer,
        false as is_grave
    from {{ ref('int_quote_findings') }}
    left join recent using (country)
    union all
    select
        'control_total' as check_name,
        'schemes' as table_name,
        country,
        null as bank_id,
        make_date("year", 12, 31) as year_end,
        figure || ' is ' || {{ shown('stated') }} || ' in schemes, and ' || {{ shown('found') }} || ' by the sheets' as finding,
        'Look for missing or doubled banks, totals among them, and figures in another unit' as remedy,
        is_latest as touches_answer,
        is_latest and abs(found - stated) > 0.1 * stated as is_grave
    from totals
    where abs(found - stated) > if(figure = 'n_members', 0, 0.01 * stated)
)

select
    check_name,
    case
        when list_contains(string_split('{{ assumption("waived_checks") }}', ','), check_name) then 'waived'
        when is_grave then 'error'
        else 'warning'
    end as severity,
    table_name,
    bank as bank_id,
    "date",
    finding,
    remedy,
    country,
    touches_answer
from findings
