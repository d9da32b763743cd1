{{ room('core') }}

-- One row per bank and register date, with its largest holder and Laeven's (2002) class.
with holdings as (
    select
        *,
        if(owner_type = 'dispersed', 0, share_pct) as stake_pct
    from {{ ref('int_holdings') }}
),

registers as (
    select
        bank_id,
        valid_from,
        max(stake_pct) as largest_pct,
        first(owner_type order by stake_pct desc, owner_type asc, holder asc) as largest_type,
        first(owner_name order by stake_pct desc, owner_type asc, holder asc) as largest_name,
        coalesce(sum(share_pct), 0) as listed_pct,
        min(coalesce(owner_name, 'a holder of the type ' || owner_type)) filter (where stake_pct is null) as holder_without_stake,
        -- A free float alone does not say who holds the rest.
        bool_and(owner_type = 'dispersed') and sum(share_pct) < 80 as has_only_float,
        coalesce(largest_pct > 20, false) or not (holder_without_stake is not null or coalesce(has_only_float, false)) as is_known
    from holdings
    group by bank_id, valid_from
)

select
    *,
    if(is_known, largest_pct, null) as largest_stake_pct,
    case when not is_known then 'unknown' when largest_pct > 20 then largest_type else 'widely_held' end as ownership_class,
    case
        when not is_known then 'unknown'
        when largest_pct > 50 then 'above_50'
        when largest_pct > 20 then '20_to_50'
        when largest_pct > 5 then '5_to_20'
        else 'widely5'
    end as ownership_band
from registers
