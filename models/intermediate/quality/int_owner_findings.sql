{{ room('quality') }}

-- Registers from which a bank's controlling owner cannot be told for sure.
with registers as (
    select
        *,
        lead(valid_from) over history as next_date,
        lead(listed_pct) over history as next_listed_pct,
        lead(ownership_class) over history as next_class
    from {{ ref('int_registers') }}
    inner join {{ ref('int_banks') }} using (bank_id)
    left join {{ ref('int_country_dates') }} using (country)
    window history as (partition by bank_id order by valid_from)
),

unknown as (
    select
        'unknown_stake' as check_name,
        bank_id,
        country,
        if(year(valid_from) > 1, valid_from, coalesce(present_date, current_date)) as found_on,
        coalesce(
            'The stake of ' || holder_without_stake || ' is not given', printf('Only a free float of %g%% is given', listed_pct)
        )
        || if(
            is_known,
            printf(', and could be above the %g%% that makes the class %s', largest_pct, ownership_class),
            ', so the class is unknown'
        ) as finding,
        'Give the stakes of its largest holders' as remedy
    from registers
    where not is_known or (holder_without_stake is not null and 100 - listed_pct > largest_pct)
),

-- What is listed next is too little to have taken over the stake.
vanished as (
    select
        'vanished_holder' as check_name,
        registers.bank_id,
        country,
        next_date as found_on,
        printf(
            '%s held %g%% before, and is not among the holders of this date, who have %g%% in all. The class becomes %s',
            coalesce(largest_name, 'A holder of the type ' || largest_type), largest_pct, next_listed_pct, next_class
        ) as finding,
        'If each holder reports on a date of its own, set holders_report to separately. If it sold, list it with 0' as remedy
    from registers
    anti join {{ ref('int_holdings') }} as later
        on
            registers.bank_id = later.bank_id and next_date = later.valid_from
            and if(largest_name is null, later.owner_type = largest_type, later.holder = lower(largest_name))
    where
        largest_pct > 20 and next_listed_pct + largest_pct <= 100
        and (next_class = 'widely_held' or next_listed_pct < largest_pct / 2)
)

select * from unknown
union all
select * from vanished
