{{ room('premiums') }}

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
    largest_stake_pct,
    case
        when largest_stake_pct is null then 'unknown'
        when largest_stake_pct > 20 then largest_type
        else 'widely_held'
    end as ownership_class,
    case
        when largest_stake_pct is null then 'unknown'
        when largest_stake_pct > 50 then 'above_50'
        when largest_stake_pct > 20 then '20_to_50'
        when largest_stake_pct > 5 then '5_to_20'
        else 'widely5'
    end as ownership_band,
    coalesce(
        banks.is_group_affiliated or (largest_type = 'company' and largest_stake_pct > 50),
        banks.is_group_affiliated,
        if(largest_stake_pct is not null, false, null)
    ) as is_group_affiliated
from {{ ref('int_year_sheets') }} as years
inner join {{ ref('int_banks') }} as banks on years.bank_id = banks.bank_id
asof left join registers on years.bank_id = registers.bank_id and years.year_end >= registers.valid_from
