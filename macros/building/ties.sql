{#
    Where the tested table lacks a row of its parent, has one that the parent lacks, or has another figure.

    parent   SQL to follow `from`. It may name the tested model and any model or seed upstream of it.
    by       The columns on which rows are matched.
    same     Columns that the parent has under the same name.
    figures  By SQL on the table, the SQL on the parent that it must equal.
    sums     In place of `same`: columns whose absolute values add up to the same within each group of `by`.
    totals   In place of `figures`: aggregates within each group. A large table is cheaper to compare so.
#}
{% macro broken_ties(parent, by, same=[], figures={}, sums=[], totals={}, tolerance=1e-8) %}
    {%- set pairs = {} -%}
    {%- for name in by + same -%}{%- do pairs.update({name: '"' ~ name ~ '"'}) -%}{%- endfor -%}
    {%- for name in sums -%}{%- do pairs.update({'sum(abs(' ~ name ~ '))': 'sum(abs(' ~ name ~ '))'}) -%}{%- endfor -%}
    {%- do pairs.update(figures) -%}
    {%- do pairs.update(totals) -%}
    {%- set grouping = 'group by all' if sums or totals else '' -%}
    {%- set found -%}
        select {% for ours in pairs %}{{ '"' ~ ours ~ '"' if ours in by else ours }} as "{{ ours }}", {% endfor %}
        from {{ tested_model() }} {{ grouping }}
    {%- endset -%}
    {%- set expected -%}
        {% for name in modules.re.findall('\\w+', parent) | unique if execute and upstream_node(name) -%}
            {{ 'with' if loop.first else ',' }} {{ name }} as not materialized (from {{ upstream(name) }})
        {% endfor -%}
        select {% for ours, theirs in pairs.items() %}{{ theirs }} as "{{ ours }}", {% endfor %}
        from {{ parent }} {{ grouping }}
    {%- endset %}
    {{ differences(found, expected, by, pairs | reject('in', by) | list, tolerance) }}
{% endmacro %}


{# The rows that only one of the queries `found` and `expected` has, or in which a pair of `figures` differs. #}
{% macro differences(found, expected, by, figures, tolerance=1e-8) -%}
    {%- set faults = {'a row is missing': 'found.is_found is null', 'a row has no parent': 'expected.is_expected is null'} -%}
    {%- set columns = tested_columns() -%}
    {%- for figure in figures -%}
        {%- set one, other = 'found."' ~ figure ~ '"', 'expected."' ~ figure ~ '"' -%}
        {%- set is_exact = figure in columns and columns[figure].data_type != 'double' -%}
        {%- do faults.update({figure ~ ' differs': one ~ ' is distinct from ' ~ other if is_exact else 'not ' ~ agree(one, other, tolerance)}) -%}
    {%- endfor %}
    select {{ first_fault(faults) }} as fault, found, expected
    from (select *, true as is_found from ({{ found }})) as found
    full join (select *, true as is_expected from ({{ expected }})) as expected
        on {{ for_each(by, 'found."#" is not distinct from expected."#"', ' and ') or 'true' }}
    where fault is not null
{%- endmacro %}
