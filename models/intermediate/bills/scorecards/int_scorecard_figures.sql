{{ room('scorecards') }}

{% set sources = figure_sources() %}
{% set n_mid_year_rules = from_compiled_rules("count(*) filter (contains(query, 'mid_year_outcome'))") %}
{% set is_mid_year_read = n_mid_year_rules | length > 0 and n_mid_year_rules[0][0] > 0 %}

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
),

mid_figures as (
    select
        bank_id,
        {{ fiscal_year_of('cast("date" as date)') }} as fiscal_year,
        {{ newest_figures(sources) }} as amounts
    from {{ figure_rows() }} as given
    inner join {{ ref('int_banks') }} using (bank_id)
    where {{ is_mid_year_read }} and {{ months_into_year('month(cast("date" as date))') }} <= 6
    group by bank_id, fiscal_year
),

mid_sheets as (
    select
        sheets.*,
        {{ fiscal_year_of('sheet_date') }} as fiscal_year
    from {{ ref('stg_balance_sheets') }} as sheets
    inner join {{ ref('int_banks') }} using (bank_id)
    where {{ is_mid_year_read }} and {{ months_into_year('month(sheet_date)') }} = 6
    qualify sheet_date = max(sheet_date) over (partition by bank_id, fiscal_year)
),

years as (
    select
        gathered.*,
        if(coalesce(mid_figures.bank_id, mid_sheets.bank_id) is null, null, {{ mid_year_figures(sources) }}) as mid_year
    from gathered
    left join mid_figures using (bank_id, fiscal_year)
    left join mid_sheets using (bank_id, fiscal_year)
)

select
    years.*,
    earlier.this_year as last_year
from years
left join gathered as earlier on years.bank_id = earlier.bank_id and years.fiscal_year - 1 = earlier.fiscal_year
