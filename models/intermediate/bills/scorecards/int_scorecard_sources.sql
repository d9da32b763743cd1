{{ room('scorecards') }}

{% set own = {
    'insured_amount': 'members.insured_amount',
    'annual_net_income': yearly_income(),
    'year': 'fiscal_year',
    'fund_ratio': 'fund_ratio',
    'years_as_member': "date_sub('month', member_from, sheet_date + 1) / 12",
    'failure_probability_1y': 'if(is_sound, chances[1], null)',
    'failure_probability_3y': 'if(is_sound, chance_within_3, null)',
    'failure_probability_5y': 'if(is_sound, members.chance_within_5, null)',
    'fair_rate_bps': 'if(is_sound, fair_rate_bps, null)',
    'premium_bps': 'premiums.annual_premium_bps',
    'loan_book_premium_bps': 'books.annual_premium_bps',
    'rating_notch': 'notch',
    'spread_bps': 'spread_bps',
    'supervisory_grade': "list_position(['A', 'B', 'C'], supervisory_grade)",
} %}

-- One row per member-year: the figures that the scorecards use, as a list in the order of int_scorecard_slots.
-- A figure is the newest of its fiscal year, or of the year before while that is under a year older than the sheet.
with figures as (
    select
        bank_id,
        {{ fiscal_year_of('cast("date" as date)') }} as figure_year,
        max(cast("date" as date)) as period_end,
        [
            {% for column in figure_columns() -%}
                arg_max(try_cast(given."{{ column | replace('"', '""') }}" as double), cast("date" as date)),
            {% endfor -%}
            cast(null as double)
        ] as amounts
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

gathered as (
    select
        member_no,
        bank_id,
        fiscal_year,
        sheet_date,
        {{ fiscal_year_of('sheet_date') }} as sheet_year,
        [{{ for_each(sheet_columns(), 'sheets.#') }}, {{ own.values() | join(', ') }}] as standing_amounts
    from members
    inner join {{ ref('int_scorecard_members') }} using (bank_id, fiscal_year, country, sheet_date)
    inner join {{ ref('stg_balance_sheets') }} as sheets using (bank_id, sheet_date)
    inner join {{ ref('int_banks') }} using (bank_id, country)
    inner join {{ ref('int_scheme_years') }} using (country, fiscal_year)
    left join {{ ref('int_pieced_incomes') }} using (bank_id, sheet_date)
    left join premiums using (bank_id, fiscal_year)
    left join {{ ref('loan_book_premiums') }} as books using (bank_id, fiscal_year)
    left join {{ ref('int_ratings') }} using (bank_id, fiscal_year)
),

places as (
    select
        list(list_position({{ sheet_columns() + own | list }}, name) order by slot_no) as standing_places,
        list(list_position({{ figure_names() }}, name) order by slot_no) as figure_places,
        list({ 'slot_no': slot_no, 'is_last_year': is_last_year, 'if_empty': if_empty } order by slot_no) as slots
    from {{ ref('int_scorecard_slots') }}
),

picked as (
    select
        member_no,
        gathered.bank_id,
        fiscal_year,
        slots,
        list_transform(
            list_zip(standing_places, figure_places),
            lambda place: coalesce(standing_amounts[place[1]], newest.amounts[place[2]], older.amounts[place[2]])
        ) as amounts
    from gathered
    cross join places
    left join figures as newest on gathered.bank_id = newest.bank_id and sheet_year = newest.figure_year
    left join figures as older
        on
            gathered.bank_id = older.bank_id and sheet_year - 1 = older.figure_year
            and date_diff('month', older.period_end, sheet_date) < 12
)

select
    picked.member_no,
    list_transform(
        picked.slots,
        lambda slot: coalesce(
            if(slot['is_last_year'], earlier.amounts[slot['slot_no']], picked.amounts[slot['slot_no']]), slot['if_empty']
        )
    ) as figures
from picked
left join picked as earlier on picked.bank_id = earlier.bank_id and picked.fiscal_year - 1 = earlier.fiscal_year
