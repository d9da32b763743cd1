{{ room('quality') }}

-- One row per total in schemes that the members' sheets miss.
with members as (
    select
        country,
        fiscal_year as "year",
        is_latest,
        count(*) as n_members,
        sum(insured_amount * local_per_unit) as insured_amount
    from {{ ref('int_member_years') }}
    where is_member
    group by all
),

totals as (
    select
        country,
        "year",
        is_latest,
        unnest(['n_members', 'insured_amount']) as figure,
        unnest([schemes.n_members, schemes.insured_amount]) as stated,
        unnest([members.n_members, members.insured_amount]) as found
    from {{ ref('stg_schemes') }} as schemes
    inner join members using (country, "year")
)

select
    'control_total' as check_name,
    'schemes' as table_name,
    country,
    null as bank_id,
    make_date("year", 12, 31) as year_end,
    figure || ' is ' || {{ shown('stated') }} || ' in schemes, and ' || {{ shown('found') }}
    || ' by the balance sheets' as finding,
    'Look for missing or doubled banks, totals among them, and figures in another unit' as remedy,
    is_latest as touches_answer,
    is_latest and abs(found - stated) > 0.1 * stated as is_grave
from totals
where abs(found - stated) > if(figure = 'n_members', 0, 0.01 * stated)
