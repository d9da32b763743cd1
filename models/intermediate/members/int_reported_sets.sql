{{ room('members') }}

-- One row per country-year: the largest set of terms and the finest base that most of its members report, and the
-- median of each cell that most report. A `pivotal` set or base is one that a single further member would bring in.
with sets as (
    select
        ratio_set,
        size,
        list_distinct(flatten(list(cells))) as cells
    from {{ ref('ratio_sets') }}
    inner join {{ ref('int_failure_terms') }} on list_contains(sets, ratio_set)
    group by ratio_set, size
),

reporting as (
    select
        country,
        fiscal_year,
        ratio_set,
        size,
        any_value(cells) as cells,
        count(*) as n_members,
        count(*) filter (where not list_has_any(cells, empty_cells)) as n_reporting
    from {{ ref('int_member_cells') }}
    cross join sets
    group by country, fiscal_year, ratio_set, size
),

chosen as (
    select
        country,
        fiscal_year,
        arg_max(ratio_set, size) filter (where {{ is_most('n_reporting') }}) as ratio_set,
        arg_max(cells, size) filter (where {{ is_most('n_reporting') }}) as set_cells,
        arg_max(cells, size) filter (where {{ is_one_short('n_reporting') }}) as pivotal_cells
    from reporting
    group by country, fiscal_year
),

typical as (
    select
        country,
        fiscal_year,
        count(*) as n_members,
        count(*) filter (where base_rank = 3) as n_insured,
        count(*) filter (where base_rank >= 2) as n_deposits,
        case when {{ is_most('n_insured') }} then 3 when {{ is_most('n_deposits') }} then 2 else 1 end as usual_base_rank,
        case when {{ is_one_short('n_insured') }} then 3 when {{ is_one_short('n_deposits') }} then 2 end as pivotal_base_rank,
        {% for cell in scored_cells() -%}
            if(
                2 * count(*) filter (where list_contains(empty_cells, '{{ cell }}')) < n_members,
                median({{ cell }}) filter (where not list_contains(empty_cells, '{{ cell }}')),
                null
            ) as median_{{ cell }},
        {% endfor -%}
        if({{ is_most('count(growth)') }}, median(growth), null) as median_growth,
        if({{ is_most('count(swing)') }}, median(swing), null) as median_swing
    from {{ ref('int_member_cells') }}
    group by country, fiscal_year
)

select * from chosen
inner join typical using (country, fiscal_year)
