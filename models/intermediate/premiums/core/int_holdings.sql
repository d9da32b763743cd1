{{ room('core') }}

-- One row per bank, date on which its register changed, and holder. A holder's lines add up; a stake may be unknown.
with lines as (
    select
        * replace (coalesce(valid_from, date '0001-01-01') as valid_from),
        coalesce(
            lower(owner_name),
            owner_type || ' ' || row_number() over (partition by bank_id, valid_from, owner_type order by share_pct desc)
        ) as holder
    from {{ ref('stg_ownership') }}
),

filed as (
    select
        bank_id,
        valid_from,
        holder,
        min(owner_name) as owner_name,
        first(owner_type order by share_pct desc, owner_type asc) as owner_type,
        if(count(share_pct) = count(*) or sum(share_pct) > 20, round(sum(share_pct), 9), null) as share_pct
    from lines
    group by bank_id, valid_from, holder
){% if assumption('holders_report') == 'separately' %},

    dates as (
        select distinct
            bank_id,
            valid_from
        from filed
    )

    select filed.* replace (dates.valid_from as valid_from)
    from dates
    inner join filed on dates.bank_id = filed.bank_id and dates.valid_from >= filed.valid_from
    qualify filed.valid_from = max(filed.valid_from) over (partition by dates.bank_id, dates.valid_from, holder)
{%- else %}

    select * from filed
{%- endif %}
