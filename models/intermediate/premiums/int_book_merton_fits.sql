{{ room('premiums') }}

with sheets as (
    {% set assets = 'net_loans + cash' if assumption('book_assets') == 'loans_and_cash' else 'total_assets' -%}
    select * replace ({{ assets }} as total_assets) from {{ ref('int_balance_sheets') }}
    where {{ assets }} > 0
),

changes as (
    select
        bank_id,
        sheet_date as end_date,
        lag(sheet_date) over history as start_date,
        ln(total_assets / lag(total_assets) over history) as growth,
        -- Whole months make every quarter the same length.
        coalesce(nullif(date_diff('month', start_date, sheet_date), 0) / 12, (sheet_date - start_date) / 365.25) as step
    from sheets
    window history as (partition by bank_id order by sheet_date)
),

year_ends as (
    select * from sheets
    qualify
        sheet_date = max(sheet_date) over (partition by bank_id, sheet_year)
        and bool_or(total_deposits > 0) over (partition by bank_id)
),

totals as (
    select
        year_ends.bank_id,
        sheet_date,
        count(growth) as n_returns,
        sum(growth * growth / step order by end_date) as squares,
        sum(growth order by end_date) as total_growth,
        sum(step order by end_date) as years
    from year_ends
    left join changes
        on
            year_ends.bank_id = changes.bank_id
            and end_date <= sheet_date
            and date_diff('month', start_date, sheet_date) <= 12 * {{ assumption('book_window_years') }}
    group by year_ends.bank_id, sheet_date
),

measured as (
    select
        bank_id,
        sheet_year as fiscal_year,
        sheet_date as valuation_date,
        n_returns,
        if(total_deposits > 0, total_deposits, null) as debt,
        dividends,
        total_assets,
        case when n_returns > 1 then sqrt(greatest(squares - pow(total_growth, 2) / years, 0) / (n_returns - 1)) end
            as book_volatility
    from year_ends
    inner join totals using (bank_id, sheet_date)
)

select
    * exclude (total_assets, book_volatility),
    case
        when debt is null then 'no_deposits'
        when n_returns < {{ assumption('min_book_changes') }} then 'too_few_returns'
        when book_volatility < 1e-7 then 'constant_growth'
        else 'ok'
    end as window_status,
    if(window_status = 'ok', total_assets, null) as asset_value,
    if(window_status = 'ok', book_volatility, null) as asset_volatility
from measured
