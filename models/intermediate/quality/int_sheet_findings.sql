{{ room('quality') }}

{% set wholes = {
    'book_equity': 'total_assets',
    'total_deposits': 'total_liabilities',
    'net_loans': 'total_assets',
    'nonperforming_loans': 'total_assets',
    'intangible_assets': 'total_assets',
    'foreclosed_assets': 'total_assets',
    'loan_loss_allowance': 'total_assets',
    'construction_loans': 'total_assets',
    'cash': 'total_assets',
    'securities': 'total_assets',
    'htm_securities': 'securities',
    'brokered_deposits': 'total_deposits',
    'core_deposits': 'total_deposits',
} %}

-- One row per fault that a sheet shows by itself, or beside another bank's of the same date.
-- Accrued interest, minority interests and rounding explain a little, so a part may pass its whole by 2% of assets.
with sheets as not materialized (
    select
        sheets.*,
        country,
        0.02 * greatest(abs(total_assets), abs(total_liabilities)) as leeway
    from {{ ref('stg_balance_sheets') }} as sheets
    inner join {{ ref('int_banks') }} using (bank_id)
),

unbalanced as (
    select
        'unbalanced' as check_name,
        country,
        bank_id,
        sheet_date,
        if(abs(total_assets - total_liabilities) <= 1e-4 * total_assets, 'equity', 'assets') as subject,
        if(
            subject = 'equity',
            'total_liabilities equals total_assets, so it seems to include book_equity of ' || {{ shown('book_equity') }},
            'total_assets is ' || {{ shown('total_assets') }} || ', but total_liabilities and book_equity add up to '
            || {{ shown('total_liabilities + book_equity') }}
        ) as finding,
        false as is_grave
    from sheets
    where abs(total_assets - total_liabilities - book_equity) > leeway * if(subject = 'equity', 0.1, 1)
),

excesses as (
    select
        *,
        case
            when total_assets < 0 then { 'part': 'zero', 'amount': 0, 'whole': 'total_assets', 'most': total_assets }
            {% for part, whole in wholes.items() -%}
                when {{ part }} > {{ whole }} + leeway
                    then { 'part': '{{ part }}', 'amount': {{ part }}, 'whole': '{{ whole }}', 'most': {{ whole }} }
            {% endfor -%}
        end as excess
    from sheets
    where
        total_assets < 0
        {% for part, whole in wholes.items() -%}
            or {{ part }} > {{ whole }} + leeway
        {% endfor %}
),

parts as (
    select
        'part_above_whole' as check_name,
        country,
        bank_id,
        sheet_date,
        excess['part'] as subject,
        if(
            subject = 'zero',
            'total_assets is negative',
            subject || ' is ' || {{ shown("excess['amount']") }} || ', above ' || excess['whole'] || ' of '
            || {{ shown("excess['most']") }}
        ) as finding,
        total_assets > 0 and insured_deposits is null and total_deposits > 100 * leeway as is_grave
    from excesses
),

insured as (
    select
        'insured_above_deposits' as check_name,
        country,
        bank_id,
        sheet_date,
        if(total_deposits is null, 'total_liabilities', 'total_deposits') as subject,
        'insured_deposits is ' || {{ shown('insured_deposits') }} || ', above ' || subject || ' of '
        || {{ shown('coalesce(total_deposits, total_liabilities)') }} as finding,
        total_assets > 0 and insured_deposits > greatest(1.25 * total_deposits, 50 * leeway) as is_grave
    from sheets
    where insured_deposits > coalesce(total_deposits, total_liabilities) + leeway / 2
),

ids as (
    select
        bank_id,
        country,
        ltrim(regexp_replace(lower(bank_id), '[.]0+$|[^\pL\pN]', '', 'g'), '0') as bare_id,
        count(*) over (partition by country) as n_banks
    from {{ ref('int_banks') }}
),

alike as (
    select
        country,
        sheet_date,
        min(bank_id) as first_id,
        max(bank_id) as last_id,
        {{ for_each(telling_figures() | reject('eq', 'total_liabilities') | list, significant_digits('max(#)'), ' + ') }}
            as n_digits
    from sheets
    group by country, sheet_date, {{ telling_figures() | join(', ') }}
    having count(*) > 1
),

twins as (
    select
        alike.country,
        first_id,
        last_id,
        max(sheet_date) as last_date,
        'Its figures are those of ' || first_id || ', on ' || count(*) || if(count(*) = 1, ' date', ' dates') as finding,
        bool_or(one.bare_id = other.bare_id) as is_grave
    from alike
    inner join ids as one on first_id = one.bank_id
    inner join ids as other on last_id = other.bank_id
    where n_digits >= 4 + 2 * log10(one.n_banks)
    group by alike.country, first_id, last_id
),

respelt as (
    select
        country,
        min(bank_id) as first_id,
        max(bank_id) as last_id
    from ids
    where bare_id != ''
    group by country, bare_id
    having count(*) > 1
),

two_ids as (
    select * from twins
    union all
    select
        respelt.country,
        first_id,
        last_id,
        max(sheet_date) as last_date,
        'Its id differs from ' || first_id || ' only in case, punctuation or leading zeros' as finding,
        false as is_grave
    from respelt
    anti join twins using (first_id, last_id)
    inner join sheets on last_id = sheets.bank_id
    group by respelt.country, first_id, last_id
)

select * from unbalanced
union all
select * from parts
union all
select * from insured
union all
select
    'two_ids' as check_name,
    country,
    last_id as bank_id,
    last_date as sheet_date,
    first_id as subject,
    finding,
    is_grave
from two_ids
