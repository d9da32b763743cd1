{# Rows of int_scorecard_queries. There are none while dbt only compiles, before that model is built. #}
{% macro from_compiled_rules(columns) %}
    {%- set queries = ref('int_scorecard_queries') -%}
    {{ return(run_query('select ' ~ columns ~ ' from ' ~ queries ~ ' order by 1') if execute and adapter.get_columns_in_relation(queries) else []) }}
{% endmacro %}


{% macro compiled_rules() -%}
    select
        null::smallint as scorecard_no, null::integer as member_no, null::integer as version, null::double as score,
        null::double as free_outcome, null::boolean as is_unsure, null::boolean as is_assumed, null::double as base,
        null::double as extra_base, null::double as supplied_rate,
        null::struct(
            position integer, formula_no integer, value double, year_end_value double, rank_pct double, points double,
            weight double, is_empty boolean, is_assumed boolean, zero_formula_no integer
        )[] as marks,
        null::double as mid_year_score, null::double as mid_year_outcome
    where false
    {%- for scorecard_no, query in from_compiled_rules('scorecard_no, query') %}
        union all by name
        select {{ scorecard_no | int }}::smallint as scorecard_no, * from (
{{ query }}
        )
    {%- endfor %}
{%- endmacro %}


{# For each figure that a rule reads: its name in SQL, its column among ours, and its column in bank_figures. #}
{% macro figure_sources() %}
    {%- set own = {
        'insured_amount': 'members.insured_amount',
        'annual_net_income': yearly_income(),
        'year': 'fiscal_year',
        'fund_ratio': 'fund_ratio',
        'years_as_member': "date_sub('month', member_from, members.sheet_date + 1) / 12",
        'joined_on': "10000 * year(member_from) + 100 * month(member_from) + day(member_from)",
        'failure_probability_1y': 'if(is_sound, chances[1], null)',
        'failure_probability_3y': 'if(is_sound, chance_within_3, null)',
        'failure_probability_5y': 'if(is_sound, members.chance_within_5, null)',
        'fair_rate_bps': 'if(is_sound, fair_rate_bps, null)',
        'premium_bps': 'premiums.annual_premium_bps',
        'loan_book_premium_bps': 'books.annual_premium_bps',
        'rating_notch': 'notch',
        'spread_bps': 'spread_bps',
        'supervisory_grade': "list_position(['A', 'B', 'C'], supervisory_grade)",
    } -%}
    {%- set given, sources = {}, [] -%}
    {%- for column in figure_columns() -%}{%- do given.update({column | lower: column}) -%}{%- endfor -%}
    {#- The prefix keeps dbt from reading a name as a number, a date or a null. -#}
    {%- for row in from_compiled_rules("distinct '.' || unnest(figures || ['year'])") or [['.year']] -%}
        {%- set name = row[0][1:] -%}
        {%- do sources.append({
            'name': '"' ~ name | replace('"', '""') ~ '"',
            'own': 'sheets.' ~ name if name in sheet_columns() else own.get(name, 'null'),
            'mid_year': 'mid_sheets.' ~ name if name in sheet_columns() else none,
            'given': 'given."' ~ given[name] | replace('"', '""') ~ '"' if name in given else none,
        }) -%}
    {%- endfor -%}
    {{ return(sources) }}
{% endmacro %}


{% macro newest_figures(sources) -%}
    struct_pack(
        {%- for figure in sources if figure['given'] %}
            {{ figure['name'] }} := arg_max(try_cast({{ figure['given'] }} as double), cast("date" as date)),
        {%- endfor %}
        " " := 0
    )
{%- endmacro %}


{% macro gathered_figures(sources) -%}
    struct_pack(
        {%- for figure in sources %}
            {%- set amount -%}
                coalesce(cast({{ figure['own'] }} as double)
                {%- for year in ['newest', 'older'] if figure['given'] %}, {{ year }}.amounts.{{ figure['name'] }}{% endfor %})
            {%- endset %}
            {{ figure['name'] }} := if(isfinite({{ amount }}), {{ amount }}, null){{ ',' if not loop.last }}
        {%- endfor %}
    )
{%- endmacro %}


{# `this_year` with the balance sheet and the figures of the first half of the year in place of its own, where there are any. #}
{% macro mid_year_figures(sources) -%}
    struct_pack(
        {%- for figure in sources %}
            {{ figure['name'] }} := coalesce(
                {%- if figure['mid_year'] %}{{ figure['mid_year'] }}, {% endif -%}
                {%- if figure['given'] %}mid_figures.amounts.{{ figure['name'] }}, {% endif -%}
                this_year.{{ figure['name'] }}
            ){{ ',' if not loop.last }}
        {%- endfor %}
    )
{%- endmacro %}
