{{ room('members') }}

-- One row per member-year and term of the user's own, which counts in a country-year in which most members report it.
with figures as (
    select
        bank_id,
        period_end,
        term,
        amount
    from {{ ref('stg_bank_figures') }}
    inner join {{ ref('int_failure_terms') }} on measure = figure
),

wanted as (
    select
        bank_id,
        fiscal_year,
        country,
        sheet_date,
        term,
        figure
    from {{ ref('int_member_years') }}
    cross join {{ ref('int_failure_terms') }}
    where is_member and figure is not null
),

found as (
    select
        wanted.*,
        amount,
        coalesce(date_diff('month', period_end, sheet_date) < 12, false) as is_reported,
        count(*) over peers as n_members,
        count(*) filter (where is_reported) over peers as n_reporting,
        median(amount) filter (where is_reported) over peers as median_amount
    from wanted
    asof left join figures
        on wanted.bank_id = figures.bank_id and wanted.term = figures.term and wanted.sheet_date >= figures.period_end
    window peers as (partition by country, fiscal_year, wanted.term)
)

select
    bank_id,
    fiscal_year,
    country,
    term,
    figure,
    if({{ is_most('n_reporting') }}, coalesce(amount, median_amount), null) as ratio,
    not is_reported and {{ is_most('n_reporting') }} as is_missing,
    not is_reported and {{ is_one_short('n_reporting') }} as is_pivotal
from found
