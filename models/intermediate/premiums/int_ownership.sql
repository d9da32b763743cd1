{{ room('premiums') }}

-- One row per bank-year: its owner at the year's end, as the papers have it, and at its start, before any rescue.
with registers as (
    select * from {{ ref('int_registers') }}
)

select
    years.bank_id,
    fiscal_year,
    {% for register, prefix in [('closing', ''), ('opening', 'opening_')] -%}
        coalesce({{ register }}.ownership_class, 'unknown') as {{ prefix }}ownership_class,
        coalesce({{ register }}.ownership_band, 'unknown') as {{ prefix }}ownership_band,
        coalesce(
            banks.is_group_affiliated or ({{ register }}.largest_type = 'company' and {{ register }}.largest_stake_pct > 50),
            banks.is_group_affiliated,
            if({{ register }}.largest_stake_pct is not null, false, null)
        ) as {{ prefix }}is_group_affiliated,
    {% endfor -%}
    closing.largest_stake_pct
from {{ ref('int_year_sheets') }} as years
inner join {{ ref('int_banks') }} as banks on years.bank_id = banks.bank_id
asof left join registers as closing on years.bank_id = closing.bank_id and years.year_end >= closing.valid_from
asof left join registers as opening
    on years.bank_id = opening.bank_id and {{ year_start('years.year_end') }} >= opening.valid_from
