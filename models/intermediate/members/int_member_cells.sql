{{ room('members') }}

-- One row per member-year: each scored cell over assets, and which are empty.
-- An empty one takes the bank's last reported value.
with sheets as (
    select
        bank_id,
        sheet_date,
        if(total_assets > 0, total_assets, null) as assets,
        {% for cell in scored_cells() if cell not in ('net_income', 'core_deposits') -%}
            {{ cell }} / assets as {{ cell }},
        {% endfor -%}
        {{ yearly_income() }} / assets as net_income,
        (total_liabilities - core_deposits) / assets as core_deposits
    from {{ ref('stg_balance_sheets') }}
    inner join {{ ref('int_banks') }} using (bank_id)
    left join {{ ref('int_pieced_incomes') }} using (bank_id, sheet_date)
),

remembered as (
    select
        bank_id,
        sheet_date,
        {% for cell in scored_cells() -%}
            last_value({{ cell }} ignore nulls) over so_far as {{ cell }},
        {% endfor -%}
        [
            {% for cell in scored_cells() -%}
                if(sheets.{{ cell }} is null, '{{ cell }}', null),
            {% endfor -%}
        ] as empty_cells
    from sheets
    window so_far as (partition by bank_id order by sheet_date rows unbounded preceding)
)

select
    years.fiscal_year,
    years.country,
    remembered.* exclude (empty_cells),
    log_size,
    growth,
    swing,
    list_distinct(list_append(empty_cells, if(growth is null, 'history', null))) as empty_cells,
    list_position(['liabilities', 'deposits', 'insured_deposits'], insured_basis) as base_rank
from {{ ref('int_member_years') }} as years
inner join remembered using (bank_id, sheet_date)
inner join {{ ref('int_member_sizes') }} using (bank_id, fiscal_year)
