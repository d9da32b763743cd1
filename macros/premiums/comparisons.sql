{# By grouping, a row of int_priced's group. It is null where unknown, and empty for a rest that needs no row of its own. #}
{% macro built_in_groupings() %}
    {{ return({
        'country': 'country',
        'ownership_class': "nullif(opening_ownership_class, 'unknown')",
        'ownership_band': "nullif(opening_ownership_band, 'unknown')",
        'group_affiliation': "case opening_is_group_affiliated when true then 'affiliated' when false then '' end",
        'intervention': "if(intervention_status = 'before', 'later_intervened', '')",
    }) }}
{% endmacro %}


{#
    Compares each group of `rows` with the others of the same `keys`, within cells. The rows have premium_bps and the
    numbers bank_no, cell_no and group_no, where group 0 is only part of the rest.
#}
{% macro compared_groups(rows, keys) -%}
    with listed as (
        select
            {{ keys }},
            list_sort(list({ 'bank': bank_no, 'cell': cell_no, 'group_no': group_no, 'outcome': ln(1 + premium_bps) })) as entries
        from {{ rows }}
        group by {{ keys }}
    ),

    fitted as materialized (
        select
            {{ keys }},
            compare_groups(
                {% for part in ['outcome', 'bank', 'cell', 'group_no'] -%}
                    list_transform(entries, lambda entry: entry['{{ part }}']){{ ',' if not loop.last }}
                {% endfor -%}
            ) as found
        from listed
    )

    select
        {{ keys }},
        unnest(found, recursive := true)
    from fitted
{%- endmacro %}


{% macro ratio_and_interval() -%}
    exp(estimate) as ratio,
    exp(low) as ratio_low,
    exp(if(high > 700, 700, high)) as ratio_high,
    p_value
{%- endmacro %}


{% macro verdict() -%}
    case when p_value is null then 'cannot_compare' when low > 0 then 'higher' when high < 0 then 'lower' else 'not_shown' end
{%- endmacro %}
