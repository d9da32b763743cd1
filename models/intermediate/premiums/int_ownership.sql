{{ room('premiums') }}

-- One row per bank-year: its owner at the year's end, as the papers have it, and at its start, before any rescue.
with holdings as (
    select
        * exclude (valid_from),
        coalesce(valid_from, date '0001-01-01') as valid_from,
        if(owner_type = 'dispersed', 0, share_pct) as stake_pct
    from {{ ref('stg_ownership') }}
    where share_pct is not null
),

registers as (
    select
        bank_id,
        valid_from,
        max(stake_pct) as largest_stake_pct,
        first(owner_type order by stake_pct desc, owner_type asc) as largest_type
    from holdings
    group by all
)

select
    years.bank_id,
    fiscal_year,
    {% for register, prefix in [('closing', ''), ('opening', 'opening_')] -%}
        case
            when {{ register }}.largest_stake_pct is null then 'unknown'
            when {{ register }}.largest_stake_pct > 20 then {{ register }}.largest_type
            else 'widely_held'
        end as {{ prefix }}ownership_class,
        case
            when {{ register }}.largest_stake_pct is null then 'unknown'
            when {{ register }}.largest_stake_pct > 50 then 'above_50'
            when {{ register }}.largest_stake_pct > 20 then '20_to_50'
            when {{ register }}.largest_stake_pct > 5 then '5_to_20'
            else 'widely5'
        end as {{ prefix }}ownership_band,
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
