{{ room('premiums') }}

with market as (
    select * from {{ ref('bank_year_premiums') }}
    where status = 'ok' and method != 'book_merton'
),

leading_methods as (
    select
        bank_id,
        fiscal_year,
        country,
        method as leading_method,
        premium_bps as leading_bps,
        premium_low_bps,
        premium_high_bps
    from market
    qualify row_number() over (partition by bank_id, fiscal_year order by {{ method_preference() }}) = 1
),

-- `changed` is what sets a premium apart from the run's own by the same method.
premiums as (
    select
        bank_id,
        fiscal_year,
        method,
        '' as changed,
        premium_bps
    from market
    union all
    select
        bank_id,
        fiscal_year,
        method,
        choice as changed,
        premium_bps
    from {{ ref('premium_choices') }}
    where status = 'ok'
    union all
    select
        bank_id,
        fiscal_year,
        method,
        case
            when horizon = {{ assumption('horizon') }} then if(forbearance = {{ assumption('forbearance') }}, '', 'forbearance')
            when forbearance = {{ assumption('forbearance') }} then 'horizon'
            else 'both'
        end as changed,
        premium_bps
    from {{ ref('premium_sensitivity') }}
    where status = 'ok'
),

-- A choice moves the premium by itself only if nothing else changes with it.
moves as (
    select
        premiums.*,
        leading_methods.* exclude (bank_id, fiscal_year),
        changed not in ('forbearance', 'horizon', 'both') as is_estimate,
        if(method = leading_method, nullif(nullif(changed, 'both'), ''), if(changed = '', 'method', null)) as cause,
        abs(premium_bps - leading_bps) as move
    from premiums
    inner join leading_methods using (bank_id, fiscal_year)
)

select
    bank_id,
    fiscal_year,
    country,
    leading_method as method,
    leading_bps as premium_bps,
    premium_low_bps,
    premium_high_bps,
    min(moves.premium_bps) as lowest_premium_bps,
    max(moves.premium_bps) as highest_premium_bps,
    arg_max(cause, (move, cause)) filter (where move > 0) as moved_most_by,
    min(moves.premium_bps) filter (where is_estimate) as lowest_estimate_bps,
    max(moves.premium_bps) filter (where is_estimate) as highest_estimate_bps,
    arg_max(cause, (move, cause)) filter (where move > 0 and is_estimate)
        as estimate_moved_most_by
from moves
group by bank_id, fiscal_year, country, leading_method, leading_bps, premium_low_bps, premium_high_bps
order by bank_id, fiscal_year
