{{ room('members') }}

with years as (
    select
        *,
        book_equity - coalesce(intangible_assets, 0) as capital,
        if(htm_securities = 0, 0, htm_fair_value) as fair_value,
        if(htm_securities < fair_value, 0, htm_securities - fair_value) as hidden_loss,
        if(insured_basis = 'insured_deposits', total_deposits - insured_amount, null) as uninsured,
        if(is_member and uninsured > 0, uninsured, null) as runnable
    from {{ ref('int_member_years') }}
)

select
    bank_id,
    fiscal_year,
    years.country,
    years.currency,
    years.sheet_date,
    coalesce(status, if({{ is_in_business() }}, 'no_deposits', standing)) as status,
    concat_ws(
        ',',
        if(coalesce(origin = 'shipped', false) and years.country != 'US' and not has_own_level, 'borrowed_level', null),
        if(loss_rate_origin = 'shipped', 'borrowed_loss_rate', null),
        if(years.is_carried, 'last_years_sheet', null),
        if(status = 'ok' and has_pivotal_gap, 'pivotal_gap', null)
    ) as warnings,
    standing,
    is_member,
    ratio_set,
    origin as coefficients,
    is_hindsight,
    chances[1] as failure_probability_1y,
    least(chance_within_3, chance_within_5) as failure_probability_3y,
    chance_within_5 as failure_probability_5y,
    real_time_probability_1y,
    real_time_probability_3y,
    total_assets,
    total_deposits,
    years.insured_amount,
    years.insured_basis,
    loss_rate,
    loss_if_closed,
    expected_loss,
    fair_rate_bps,
    if(is_member, uninsured / nullif(total_assets, 0), null) as uninsured_to_assets,
    if(is_member, (capital - hidden_loss) / nullif(total_assets, 0), null) as marked_capital_ratio,
    ({{ payable_in_a_run('cash + securities - htm_securities', 'fair_value', 'hidden_loss') }}) / runnable
        as run_share_to_insolvency,
    ({{ payable_in_a_run('cash + securities', '0', '0') }}) / runnable as run_share_at_book,
    case
        when not is_member
            then 'Not a member: ' || case standing
                when 'closed' then 'closed'
                when 'not_reporting' then 'stopped reporting'
                when 'not_member' then 'outside the scheme'
                else 'no deposits'
            end
        else concat_ws(
            '. ',
            if(years.is_late, 'Late, and judged by its balance sheet of ' || years.sheet_date, null),
            'Incomplete, for lack of ' || replace(nullif(array_to_string(missing_cells, ', '), ''), '_', ' '),
            coalesce(drivers, 'Not scored, as most members give no equity and assets')
        )
    end as drivers,
    nullif(array_to_string(missing_cells, ','), '') as missing_cells,
    if(is_member, book_equity / assets, null) as equity_to_assets,
    if(is_member, own_drivers, null) as own_drivers
from years
left join {{ ref('int_members') }} using (bank_id, fiscal_year)
left join {{ ref('int_real_time_scores') }} using (bank_id, fiscal_year)
left join {{ ref('int_member_drivers') }} using (bank_id, fiscal_year)
order by bank_id, fiscal_year
