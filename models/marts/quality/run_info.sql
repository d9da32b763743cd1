{{ room('quality') }}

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
),

stated as (
    select
        max(money_unit) as money_unit,
        max(release_digest) as code_digest
    from {{ ref('stg_input_files') }}
),

made_from as (
    select
        fairpremium_version() as version,
        '{{ tojson(values) }}' as assumptions,
        coalesce(cast(to_json(map(list(file order by file), list(sha256 order by file))) as varchar), '{}') as input_checksums,
        coalesce(bool_or(is_simulated), false) as is_simulated
    from files
)

select
    made_from.version,
    1 as format_version,
    {{ run_time() }} as run_at,
    made_from.assumptions,
    made_from.input_checksums,
    made_from.is_simulated,
    stated.money_unit,
    stated.code_digest,
    sha256(
        concat_ws(
            '|', made_from.version, stated.code_digest, made_from.assumptions, made_from.input_checksums, {{ input_digest() }}
        )
    ) as digest,
    '{{ rooms_to_build() | join(',') }}' as rooms
from made_from
cross join stated
