with latest as (
    select
        *,
        first(premium_bps) over (
            partition by bank_id, method order by fiscal_year range between 1 preceding and 1 preceding
        ) as previous_premium_bps
    from {{ ref('int_priced') }}
    where method != 'marcus_shaked'
    -- By date, because one bank's fiscal year can end nine months before its neighbour's.
    qualify valuation_date > max(valuation_date) over (partition by country, method = 'book_merton') - to_months(11)
),

best_method as (
    select * from latest
    qualify row_number() over (
        partition by bank_id order by method = 'book_merton' asc, fiscal_year desc, method = 'duan' desc
    ) = 1
),

flagged as (
    select
        *,
        concat_ws(
            ',',
            case
                when premium_bps >= {{ assumption('alarm_bps') }} then 'above_alarm_band'
                when premium_bps >= {{ assumption('watch_bps') }} then 'above_watch_band'
            end,
            if(1 + premium_bps > {{ assumption('peer_jump_factor') }} * (1 + previous_premium_bps), 'sharp_rise', null),
            if(contains(warnings, 'equity_near_zero'), 'equity_near_zero', null)
        ) as reasons
    from best_method
)

select
    bank_id,
    country,
    fiscal_year,
    method,
    rank() over (partition by country, method = 'book_merton' order by premium_bps desc) as risk_rank,
    reasons != '' as is_flagged,
    reasons,
    premium_bps,
    premium_low_bps,
    premium_high_bps,
    previous_premium_bps,
    distance_to_default,
    warnings,
    intervention_status
from flagged
order by premium_bps desc, bank_id asc
