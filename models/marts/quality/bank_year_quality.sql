{{ room('premiums') }}

with warned as (
    select
        bank_id,
        fiscal_year,
        any_value(country) as country,
        any_value(status) filter (where method = 'ronn_verma') as status,
        array_to_string(list_sort(list_distinct(flatten(list(string_split(nullif(warnings, ''), ','))))), ',') as warnings
    from {{ ref('bank_year_premiums') }}
    where method != 'book_merton'
    group by bank_id, fiscal_year
)

select
    bank_id,
    fiscal_year,
    country,
    status,
    coalesce(warnings, '') as warnings,
    coalesce(n_quotes, 0) as n_quotes,
    years.n_closed_day_quotes,
    n_returns,
    n_zero_returns,
    n_excluded_returns,
    n_share_change_returns,
    n_long_gaps,
    longest_gap_days,
    is_sparse,
    valuation_date,
    sheet_date,
    valuation_date - sheet_date as sheet_age_days,
    shortage_cause,
    cast(trading_days as double) as trading_days,
    variance_ratio
from {{ ref('int_bank_years') }}
inner join {{ ref('int_observed_years') }} as years using (bank_id, fiscal_year)
inner join warned using (bank_id, fiscal_year)
