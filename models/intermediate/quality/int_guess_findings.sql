{{ room('quality') }}

-- What had to be guessed, where the rest of the input does not bear the guess out.
with lone_sheets as (
    select
        country,
        fiscal_year_end_month,
        count(*) as n_banks,
        min(bank_id) as first_bank,
        max(last_sheet_date) as found_on
    from {{ ref('int_reporting') }}
    where
        months_between_sheets is null and fiscal_year_end_month != 12 and last_sheet_date is not null
        and bank_id in (
            select given.bank_id from {{ ref('stg_banks') }} as given
            where given.fiscal_year_end_month is null
        )
    group by country, fiscal_year_end_month
),

-- Beside banks whose yearly sheets end in that month, one sheet is a new bank's first.
borne_out as (
    select
        country,
        fiscal_year_end_month
    from {{ ref('int_reporting') }}
    where months_between_sheets is not null
)

select
    'guessed_fiscal_year' as check_name,
    'balance_sheets' as table_name,
    country,
    if(n_banks = 1, first_bank, null) as bank_id,
    found_on,
    if(n_banks = 1, 'It has', format('{:,} banks, such as {}, have', n_banks, first_bank))
    || ' a single balance sheet, so the fiscal year is taken to end in ' || monthname(found_on)
    || ', and its income to be a whole year''s' as finding,
    'If that is an interim balance sheet, give fiscal_year_end_month' as remedy
from lone_sheets
anti join borne_out using (country, fiscal_year_end_month)
union all
select
    'closed_but_filing' as check_name,
    'interventions' as table_name,
    country,
    events.bank_id,
    events.intervention_date,
    format('The kind ''{}'' is read as a closure, but the bank has a balance sheet of {}', events.kind, last_sheet_date)
        as finding,
    'If it was rescued and stayed open, set is_closure to false. If it was closed, set it to true' as remedy
from {{ ref('int_events') }} as events
inner join {{ ref('int_reporting') }} as banks on events.bank_id = banks.bank_id
where is_closure and is_from_words and last_sheet_date > events.intervention_date + 183 and events.intervention_date > first_date
