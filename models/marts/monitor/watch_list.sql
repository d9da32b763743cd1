{{ room('monitor') }}

with newest as (
    select risk.* from {{ ref('member_risk') }} as risk
    inner join {{ ref('int_country_dates') }} using (country)
    inner join {{ ref('int_fates') }} using (bank_id)
    where is_member and fiscal_year >= latest_year and {{ is_in_business('present_standing') }}
    qualify fiscal_year = max(fiscal_year) over (partition by bank_id)
),

long_run as (
    select
        country,
        arg_max(closure_rate, fiscal_year) as closure_rate
    from {{ ref('int_long_run_views') }}
    where span = 'chosen'
    group by country
),

-- Where closures are common, a fixed threshold alone would flag everybody.
accounts as (
    select
        *,
        rank() over (partition by country order by failure_probability_3y desc) <= ceil(count(*) over (partition by country) / 10)
        or failure_probability_3y >= 1 - pow(1 - least(2 * closure_rate, 1), 3) as stands_out
    from newest
    left join long_run using (country)
),

-- Members by the register that have never filed.
absent as (
    select
        bank_id,
        latest_year as fiscal_year
    from {{ ref('int_left_out') }}
    inner join {{ ref('int_banks') }} using (bank_id)
    inner join {{ ref('int_country_dates') }} using (country)
    where left_out_as = 'no_sheet' and coalesce(member_from, member_until) is not null
),

market as (
    select * from {{ ref('int_market_views') }}
    where is_recent
),

readings as (
    select
        bank_id,
        reading_date,
        reading_bps,
        previous_reading_date,
        previous_reading_bps
    from market
),

views as (
    select
        bank_id,
        banks.country,
        coalesce(market.fiscal_year, accounts.fiscal_year, lapsed.fiscal_year, absent.fiscal_year) as fiscal_year,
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
                ratio_set is not null and stands_out and failure_probability_3y >= {{ assumption('watch_failure_probability') }},
                'failure_risk',
                null
            ),
            -- US law calls a bank with 2% or less critically undercapitalized (12 U.S.C. 1831o).
            case when equity_to_assets <= 0 then 'no_equity' when equity_to_assets <= 0.02 then 'thin_capital' end,
            if(triggers is null, null, 'own_trigger'),
            if(accounts.status in ('incomplete', 'late'), accounts.status, null),
            if(ratio_set is null and market.fiscal_year is null and lapsed.lapse is null, 'unscored', null),
            if(coalesce(run_share_to_insolvency, run_share_at_book) < 1, 'run_risk', null)
        ) as reasons
    from {{ ref('int_banks') }} as banks
    inner join {{ ref('int_fates') }} using (bank_id)
    left join market using (bank_id)
    left join accounts using (bank_id)
    left join {{ ref('int_market_views') }} as lapsed using (bank_id)
    left join absent using (bank_id)
    left join {{ ref('int_triggers') }} using (bank_id)
    where
        {{ is_in_business('present_standing') }}
        and coalesce(market.fiscal_year, accounts.fiscal_year, lapsed.fiscal_year, absent.fiscal_year) > 0
)

select
    views.*,
    rank() over (
        partition by views.country, method = 'accounts'
        order by if(method = 'accounts', failure_probability_3y, premium_bps) desc
    ) as risk_rank,
    reasons != '' as is_flagged,
    {{ intervention_status() }} as intervention_status,
    reading_date,
    reading_bps,
    previous_reading_date,
    previous_reading_bps,
    triggers
from views
left join {{ ref('int_triggers') }} using (bank_id)
left join readings using (bank_id)
left join {{ ref('int_interventions') }} using (bank_id)
order by method = 'accounts' asc, if(method = 'accounts', failure_probability_3y, premium_bps) desc, bank_id asc
