{%- set values = {} -%}
{%- for name in var('assumption_rules') -%}
    {%- do values.update({name: assumption(name)}) -%}
{%- endfor %}

with files as (
    select distinct
        file,
        sha256,
        is_simulated
    from {{ ref('stg_input_files') }}
)

select
    fairpremium_version() as version,
    1 as format_version,
    timestamp '{{ run_started_at.strftime("%Y-%m-%d %H:%M:%S") }}' as run_at,
    '{{ tojson(values) }}' as assumptions,
    coalesce(cast(to_json(map(list(file order by file), list(sha256 order by file))) as varchar), '{}') as input_checksums,
    coalesce(bool_or(is_simulated), false) as is_simulated,
    (select max(money_unit) from {{ ref('stg_input_files') }}) as money_unit
from files
