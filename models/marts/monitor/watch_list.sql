with accounts as (
    select risk.* from {{ ref('member_risk') }} as risk
    inner join {{ ref('int_country_dates') }} using (country)
    where is_member and fiscal_year >= latest_year
    qualify fiscal_year = max(fiscal_year) over (partition by bank_id)
),

market as (
    select * from {{ ref('int_market_views') }}
    where is_recent
),

views as (
    select
        bank_id,
        banks.country,
        coalesce(market.fiscal_year, accounts.fiscal_year, lapsed.fiscal_year) as fiscal_year,
        coalesce(market.method, 'accounts') as method,
        present_standing as standing,
        coalesce(market.premium_bps, fair_rate_bps) as premium_bps,
        coalesce(market.annual_premium_bps, fair_rate_bps) as annual_premium_bps,
        market.premium_low_bps,
        market.premium_high_bps,
        market.previous_premium_bps,
        market.distance_to_default,
        market.loan_book_premium_bps,
        concat_ws(',', nullif(coalesce(market.warnings, accounts.warnings), ''), lapsed.lapse_status) as warnings,
        accounts.status as accounts_status,
        failure_probability_1y,
        failure_probability_3y,
        fair_rate_bps,
        marked_capital_ratio,
        run_share_to_insolvency,
        run_share_at_book,
        drivers,
        concat_ws(
            ',',
            case
                when market.annual_premium_bps >= {{ assumption('alarm_bps') }} then 'above_alarm_band'
                when market.annual_premium_bps >= {{ assumption('watch_bps') }} then 'above_watch_band'
            end,
            if(
                1 + market.premium_bps > {{ assumption('peer_jump_factor') }} * (1 + market.previous_premium_bps),
                'sharp_rise',
                null
            ),
            if(contains(market.warnings, 'equity_near_zero'), 'equity_near_zero', null),
            if(market.loan_book_premium_bps >= {{ assumption('alarm_bps') }}, 'loan_book_above_alarm', null),
            lapsed.lapse,
            if(
                accounts.status = 'ok' and failure_probability_3y >= {{ assumption('watch_failure_probability') }},
                'failure_risk',
                null
            ),
            if(coalesce(run_share_to_insolvency, run_share_at_book) < 1, 'run_risk', null)
        ) as reasons
    from {{ ref('int_banks') }} as banks
    inner join {{ ref('int_fates') }} using (bank_id)
    left join market using (bank_id)
    left join accounts using (bank_id)
    left join {{ ref('int_market_views') }} as lapsed using (bank_id)
    where {{ is_in_business('present_standing') }} and coalesce(market.fiscal_year, accounts.fiscal_year, lapsed.fiscal_year) > 0
)

select
    views.*,
    rank() over (
        partition by views.country, method = 'accounts'
        order by if(method = 'accounts', failure_probability_3y, premium_bps) desc
    ) as risk_rank,
    reasons != '' as is_flagged,
    {{ intervention_status() }} as intervention_status
from views
left join {{ ref('int_interventions') }} using (bank_id)
order by method = 'accounts' asc, if(method = 'accounts', failure_probability_3y, premium_bps) desc, bank_id asc
