{{ room('members') }}

-- One row per member-year: its size against its country's median that year, which needs no unit and knows no inflation.
with sizes as (
    select
        bank_id,
        fiscal_year,
        country,
        sheet_date,
        is_carried,
        ln(exposure * local_per_unit / median(exposure * local_per_unit) over (partition by country, fiscal_year))
            as log_size
    from {{ ref('int_member_years') }}
    where is_member
),

compared as (
    select
        *,
        arg_min({ 'dated': sheet_date, 'size': log_size }, sheet_date) over earlier_years as oldest,
        arg_max({ 'dated': sheet_date, 'size': log_size }, sheet_date) over earlier_years as previous,
        date_diff('month', oldest['dated'], sheet_date) as months_since_oldest,
        date_diff('month', previous['dated'], sheet_date) as months_since_previous
    from sizes
    where not is_carried and log_size is not null
    window earlier_years as (partition by bank_id order by fiscal_year range between 3 preceding and 1 preceding)
)

select
    bank_id,
    sizes.fiscal_year,
    coalesce(sizes.log_size, 0) as log_size,
    if(months_since_oldest >= 9, (compared.log_size - oldest['size']) * 12 / months_since_oldest, null) as growth,
    abs(compared.log_size - previous['size']) * 12 / greatest(months_since_previous, 12) as swing
from sizes
left join compared using (bank_id, sheet_date)
