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


{# The measures of risk, from a row of int_priced. Capital is equity over debt; book_merton's equity is assets less deposits. #}
{% macro risk_measures() %}
    {{ return({
        'premium': 'premium_bps',
        'distance_to_default': 'distance_to_default',
        'asset_volatility': 'asset_volatility',
        'capital': 'coalesce(equity_value, if(asset_value > debt, asset_value - debt, null)) / debt',
    }) }}
{% endmacro %}


{# The measures as columns: premium_bps, distance_to_default, asset_volatility and capital. #}
{% macro risk_columns() -%}
    premium_bps, distance_to_default, asset_volatility, {{ risk_measures()['capital'] }} as capital
{%- endmacro %}


{# One row for each period of `comparison_periods`, named as it was typed, and one for all years. #}
{% macro comparison_periods() -%}
    (
        values ('all', 0, 9999)
        {%- for period in assumption('comparison_periods').split() if period != 'none' -%}
            , ('{{ period }}', {{ years_of(period) | join(', ') }})
        {%- endfor %}
    ) as periods (period, first_year, last_year)
{%- endmacro %}


{#
    Compares each group of `rows` with the others of the same `keys`, within cells, on each measure. The rows have
    `risk_columns` and the numbers bank_no, cell_no and group_no, where group 0 is only part of the rest.
    estimate_without is the estimate without the rows for which `is_left_out` holds.
#}
{% macro compared_groups(rows, keys, is_left_out='false') -%}
    with listed as (
        select
            {{ keys }},
            flatten(list([
                bank_no, cell_no, group_no, if({{ is_left_out }}, 1, 0),
                ln(1 + premium_bps), distance_to_default, ln(asset_volatility), ln(capital)
            ] order by bank_no, cell_no)) as numbers
        from {{ rows }}
        group by {{ keys }}
    ),

    fitted as materialized (
        select
            {{ keys }},
            compare_measures(numbers, {{ risk_measures() | length }}) as found
        from listed
    )

    select
        * exclude (measure_no),
        {{ risk_measures() | list }}[measure_no] as measure
    from (select {{ keys }}, unnest(found, recursive := true) from fitted)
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


{# A riskier group has a higher premium or volatility, and a lower distance to default or capital. #}
{% macro risk_verdict() -%}
    case
        when p_value is null then 'cannot_compare'
        when low <= 0 and high >= 0 then 'not_shown'
        when (estimate > 0) = (measure in ('premium', 'asset_volatility')) then 'riskier'
        else 'safer'
    end
{%- endmacro %}


{#
    Holm's (1979) step down over the comparisons in `rows`, within `family`. Where a grouping has just two
    groups, each comparison mirrors the other, and they are one test.
#}
{% macro holm_adjusted(rows, family) -%}
    with numbered as (
        select
            *,
            if(count(*) over (partition by {{ family }}, "grouping") = 2, 0, group_no) as test_no
        from {{ rows }}
    ),

    tests as (
        select
            {{ family }},
            "grouping",
            test_no,
            max(p_value) as test_p_value,
            count(*) over (partition by {{ family }}) as n_comparisons,
            row_number() over (partition by {{ family }} order by test_p_value, "grouping", test_no) as place
        from numbered
        group by {{ family }}, "grouping", test_no
    )

    select
        numbered.* exclude (test_no),
        n_comparisons,
        least(max(test_p_value * (n_comparisons + 1 - place)) over (partition by {{ family }} order by place), 1)
            as adjusted_p_value
    from numbered
    inner join tests using ({{ family }}, "grouping", test_no)
{%- endmacro %}


{# The columns of intervention_paths for each measure other than the premium. #}
{% macro path_columns(measures) -%}
    {%- for measure in measures %}
        median_{{ measure }},
        peer_median_{{ measure }},
        risks.{{ measure }}.estimate as {{ measure }}_difference,
        risks.{{ measure }}.low as {{ measure }}_difference_low,
        risks.{{ measure }}.high as {{ measure }}_difference_high,
        risks.{{ measure }}.p_value as {{ measure }}_p_value,
        coalesce(risks.{{ measure }}.verdict, 'cannot_compare') as {{ measure }}_verdict{{ ',' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}
