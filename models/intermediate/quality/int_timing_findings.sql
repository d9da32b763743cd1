{{ room('quality') }}

{% set covered = '((' ~ months_into_year('#', 'end_month') ~ ' - 1) % n_months + 1)' %}

-- One row per country, or else per bank, whose income moves as another timing would have it, and one per country whose
-- sheets are dated on the first of a month. A timing is a fiscal year's end and the months after which income starts again.
with steps as (
    select
        country,
        bank_id,
        sheet_date,
        fiscal_year_end_month,
        income_months,
        month(sheet_date) as month_now,
        month(date_before) as month_before,
        ln(net_income_ratio) as growth
    from {{ ref('int_sheet_steps') }}
    inner join {{ ref('int_banks') }} using (bank_id)
    where
        net_income_ratio > 0 and isfinite(net_income_ratio) and sheet_date - date_before between 25 and 190
        and coalesce(total_assets_ratio between 0.2 and 5, true)
),

typical as (
    select
        country,
        bank_id,
        fiscal_year_end_month,
        income_months,
        month_now,
        month_before,
        median(growth) as growth,
        count(*) as n_steps,
        max(sheet_date) as last_date
    from steps
    group by country, fiscal_year_end_month, income_months, month_now, month_before, rollup(bank_id)
),

assumed as (
    select
        *,
        fiscal_year_end_month as end_month,
        income_months as n_months,
        abs(growth - ln({{ covered | replace('#', 'month_now') }} / {{ covered | replace('#', 'month_before') }})) as error
    from typical
),

doubted as (
    select
        * exclude (end_month, n_months, error),
        sum(n_steps * error) over scope / sum(n_steps) over scope as assumed_error,
        list(month_now) over scope || list(month_before) over scope as sheet_months
    from assumed
    window scope as (partition by country, bank_id, fiscal_year_end_month, income_months)
    qualify sum(n_steps) over scope >= 3 and assumed_error > if(bank_id is null, 0.25, 0.4)
),

timings as (
    select
        unnest(range(1, 13) || [12, 12]) as end_month,
        unnest(list_resize([12], 12, 12) || [6, 1]) as n_months
),

tried as (
    select
        country,
        bank_id,
        fiscal_year_end_month,
        income_months,
        end_month,
        n_months,
        assumed_error,
        max(last_date) as sheet_date,
        sum(n_steps * abs(
            growth - ln({{ covered | replace('#', 'month_now') }} / {{ covered | replace('#', 'month_before') }})
        )) / sum(n_steps) as error
    from doubted
    inner join timings on n_months < 12 or list_contains(sheet_months, end_month)
    group by country, bank_id, fiscal_year_end_month, income_months, end_month, n_months, assumed_error
),

better as (
    select * from tried
    where error < assumed_error / if(bank_id is null, 2, 3)
    qualify
        row_number() over (
            partition by country, bank_id, fiscal_year_end_month, income_months order by round(error, 9), n_months, end_month
        ) = 1
),

incomes as (
    select
        'income_timing' as check_name,
        country,
        bank_id,
        sheet_date,
        case n_months
            when 1 then 'net_income does not build up through the year, so it is not for the year to date'
            when 6 then 'net_income starts again every half-year'
            else
                'net_income builds up to ' || monthname(make_date(2000, cast(end_month as integer), 1))
                || ' and starts again, but is read as '
                || if(income_months = 12, 'for a year to ' || monthname(make_date(2000, fiscal_year_end_month, 1)), 'for less')
        end as finding,
        'Under inputs.balance_sheets' || if(bank_id is null, '', ', in an entry with a `filter` for this bank') || ', set '
        || case
            when n_months = 1 then '`values: {income_period: quarter}`, or `month` or `last_12_months`'
            when n_months = 6 then '`values: {income_period: half_year}`'
            when income_months < 12 then '`values: {income_period: year_to_date}`'
            else '`values: {fiscal_year_end_month: ' || end_month || '}`; with a banks table, give it there'
        end as remedy
    from better
    qualify
        bank_id is null
        or not bool_or(bank_id is null) over (partition by country, fiscal_year_end_month, income_months, end_month, n_months)
)

select * from incomes
union all
select
    'dated_day_after' as check_name,
    country,
    null as bank_id,
    max(sheet_date) filter (where day(sheet_date) = 1) as last_date,
    'Sheets are dated on the first of a month, and are read as for the end of that month' as finding,
    'If they close the month before, set `dated: day_after` under inputs.balance_sheets' as remedy
from {{ ref('stg_balance_sheets') }}
inner join {{ ref('int_banks') }} using (bank_id)
group by country
having 2 * count(*) filter (where day(sheet_date) = 1) > count(*) or day(max(sheet_date)) = 1
