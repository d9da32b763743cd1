{{ room('quality') }}

-- One row per gap in a market's quotes, and per bank that a stress scenario names and the input lacks.
select
    'quote_gap' as check_name,
    'market_data' as table_name,
    country,
    cast(null as varchar) as bank_id,
    resumed_on as found_on,
    format(
        'No bank of {} is quoted between {} and {}, a gap of {:,} days. No reading is compared across it',
        country, stopped_on, resumed_on, resumed_on - stopped_on
    ) as finding,
    'Add the missing quotes. If the market was closed or you have none, add quote_gap to waived_checks' as remedy,
    true as touches_answer,
    false as is_grave
from {{ ref('int_quote_gaps') }}
union all
select
    'unknown_bank' as check_name,
    'stress_scenarios' as table_name,
    null as country,
    null as bank_id,
    {{ run_date() }} as found_on,
    format('The scenario {} names the bank {}, which is not in the input', scenario, bank_id) as finding,
    'Give its bank_id as the balance sheets have it, or leave the cell empty for all banks' as remedy,
    true as touches_answer,
    true as is_grave
from {{ ref('stg_stress_scenarios') }}
anti join {{ ref('int_banks') }} using (bank_id)
where bank_id is not null
