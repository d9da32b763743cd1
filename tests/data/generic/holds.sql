{#
    What must be true of a table. It is one test and not four, since dbt spends longer on a node than DuckDB on most of these.

    key           The columns that identify a row.
    may_be_empty  By SQL condition, or `always`, the columns that may then be null. Every other column must be filled.
    rules         SQL that is true of every row. A rule is passed over only where a column of it may be empty and is.
    equals        By column, the SQL that gives it again from the others.
    ties_to       How its rows and figures follow from its parent's: the arguments of the macro `broken_ties`.
#}
{% test holds(model, key=[], may_be_empty={}, rules=[], equals={}, ties_to=none) %}
    {%- set faults, excused = {}, may_be_empty.values() | sum(start=[]) -%}
    {%- for name in excused if execute and name not in tested_columns() -%}
        {{ exceptions.raise_compiler_error('may_be_empty names ' ~ name ~ ', which is no column of ' ~ tested_model()) }}
    {%- endfor -%}
    {%- for name in tested_columns() if name not in excused -%}
        {%- do faults.update({name ~ ' is empty': '"' ~ name ~ '" is null'}) -%}
    {%- endfor -%}
    {%- for name in excused | unique if name not in may_be_empty.get('always', []) -%}
        {%- set conditions = [] -%}
        {%- for condition, names in may_be_empty.items() if name in names -%}{%- do conditions.append(condition) -%}{%- endfor -%}
        {%- do faults.update({name ~ ' is empty': '"' ~ name ~ '" is null and (' ~ conditions | join(' or ') ~ ') is not true'}) -%}
    {%- endfor -%}
    {%- for rule in rules -%}
        {%- do faults.update({'it is false that ' ~ rule: 'not (' ~ rule ~ ')'}) -%}
    {%- endfor -%}
    {%- for name, formula in equals.items() -%}
        {%- do faults.update({name ~ ' is not ' ~ formula: 'not ' ~ agree(name, formula)}) -%}
    {%- endfor %}
    from (select {{ first_fault(faults) }} as fault, * from {{ tested_model() }}) where fault is not null
    {% if key %}
        union all by name
        select 'the key is repeated' as fault, * exclude (n_rows) from ({{ repeated_keys(key) }})
    {% endif %}
    {% if ties_to %}
        union all by name
        from ({{ broken_ties(**ties_to) }})
    {% endif %}
{% endtest %}
