{{ room('quality') }}

with recent as (
    select
        country,
        max(sheet_date) - interval 1 year as year_ago
    from {{ ref('stg_balance_sheets') }}
    inner join {{ ref('int_banks') }} using (bank_id)
    group by country
),

findings as (
    select * from {{ ref('int_weighed_findings') }}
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
    -- Whatever its date, it can move a premium a hundredfold, and with it every aggregate.
    select
        check_name,
        'market_data' as table_name,
        country,
        bank_id,
        quote_date,
        finding,
        remedy,
        not is_settled as touches_answer,
        false as is_grave
    from {{ ref('int_repair_findings') }}
    union all
    select * from {{ ref('int_control_findings') }}
    union all
    select * from {{ ref('int_range_findings') }}
    union all
    select * from {{ ref('int_scale_findings') }}
    union all
    select * from {{ ref('int_empty_findings') }}
    union all
    select * from {{ ref('int_gap_findings') }}
    union all
    select * from {{ ref('int_record_findings') }}
    union all
    select * from {{ ref('int_setting_findings') }}
    union all
    select
        check_name,
        'ownership' as table_name,
        country,
        bank_id,
        found_on,
        finding,
        remedy,
        true as touches_answer,
        false as is_grave
    from {{ ref('int_owner_findings') }}
    union all
    select
        *,
        true as touches_answer,
        false as is_grave
    from {{ ref('int_guess_findings') }}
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
