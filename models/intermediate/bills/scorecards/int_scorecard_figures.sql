{{ room('scorecards') }}

{% set sources = figure_sources() %}

-- One row per member-year: the figures that the scorecards read, of this year and the last.
-- A figure is the newest of its fiscal year, or of the year before while that is under a year older than the sheet.
with figures as (
    select
        bank_id,
        {{ fiscal_year_of('cast("date" as date)') }} as figure_year,
        max(cast("date" as date)) as period_end,
        {{ newest_figures(sources) }} as amounts
    from {{ figure_rows() }} as given
    inner join {{ ref('int_banks') }} using (bank_id)
    group by bank_id, figure_year
),

premiums as (
    select
        bank_id,
        fiscal_year,
        arg_min(annual_premium_bps, method) as annual_premium_bps
    from {{ ref('bank_year_premiums') }}
    where method in ('duan', 'ronn_verma') and status = 'ok'
    group by bank_id, fiscal_year
),

members as (
    select
        *,
        status = 'ok' and not has_pivotal_gap as is_sound
    from {{ ref('int_members') }}
),

gathered as materialized (
    select
        member_no,
        period_no,
        members.bank_id,
        fiscal_year,
        billed.is_latest,
        billed.member_class,
        scorecard_in_force,
        money_size * billed.local_per_unit as whole_money,
        {{ gathered_figures(sources) }} as this_year
    from members
    inner join {{ ref('int_scorecard_members') }} as billed using (bank_id, fiscal_year, country, sheet_date)
    inner join {{ ref('stg_balance_sheets') }} as sheets using (bank_id, sheet_date) -- noqa: AL05
    inner join {{ ref('int_banks') }} using (bank_id, country)
    inner join {{ ref('int_scheme_years') }} using (country, fiscal_year)
    left join {{ ref('int_money_units') }} using (country)
    left join {{ ref('int_pieced_incomes') }} using (bank_id, sheet_date)
    left join premiums using (bank_id, fiscal_year)
    left join {{ ref('loan_book_premiums') }} as books using (bank_id, fiscal_year) -- noqa: AL05
    left join {{ ref('int_ratings') }} using (bank_id, fiscal_year)
    left join figures as newest on members.bank_id = newest.bank_id and {{ fiscal_year_of('sheet_date') }} = newest.figure_year
    left join figures as older
        on
            members.bank_id = older.bank_id and {{ fiscal_year_of('sheet_date') }} - 1 = older.figure_year
            and date_diff('month', older.period_end, members.sheet_date) < 12
)

select
    gathered.*,
    earlier.this_year as last_year
from gathered
left join gathered as earlier on gathered.bank_id = earlier.bank_id and gathered.fiscal_year - 1 = earlier.fiscal_year
