{# Tied values share the mean of their ranks. #}
{% macro midrank(value, partition) -%}
    (
        (
            rank() over (partition by {{ partition }} order by {{ value }})
            + count(*) over (partition by {{ partition }} order by {{ value }})
        ) / 2
    )
{%- endmacro %}


{# The groups of a ranking with a number each, by which rows sort three times as fast as by their labels. #}
{% macro numbered_groups(rows, keys) -%}
    select
        {{ keys }},
        count(*) as n_rows,
        cast(row_number() over () as integer) as group_no
    from {{ rows }}
    group by {{ keys }}
{%- endmacro %}


{% macro finite(value) -%}
    if(isfinite({{ value }}), {{ value }}, null)
{%- endmacro %}


{% macro log_of(value) -%}
    ln(if({{ value }} > 0, {{ value }}, null))
{%- endmacro %}


{# A sum that is null unless every row has a value, so that a gap never passes for a small total. #}
{% macro complete_sum(value) -%}
    if(count({{ value }}) = count(*), sum({{ value }}), null)
{%- endmacro %}


{#
    The area under the ROC curve for each group of `rows`, which has bank_id, score and is_positive, with the error of
    DeLong, DeLong and Clarke-Pearson (1988). Adding a bank's years before squaring allows for their dependence.
    `top_share` is the share of positives among the highest 5% of scores, with ties shared out.
#}
{% macro ranking_power(rows, keys) -%}
    with totals as materialized (
        select
            {{ keys }},
            cast(row_number() over () as integer) as group_no,
            count(*) as n_rows,
            count(*) filter (where is_positive) as n_positive,
            n_rows - n_positive as n_negative
        from {{ rows }}
        group by {{ keys }}
    ),

    ranked as (
        select
            group_no,
            bank_id,
            is_positive,
            rank() over by_score - 1 as n_below,
            count(*) over by_score as n_up_to,
            (n_below + 1 + n_up_to) / 2 - {{ midrank('score', 'group_no, is_positive') }} as n_others_below
        from {{ rows }}
        inner join totals using ({{ keys }})
        window by_score as (partition by group_no order by score)
    ),

    placed as (
        select
            group_no,
            bank_id,
            is_positive,
            if(is_positive, n_others_below / nullif(n_negative, 0), 1 - n_others_below / nullif(n_positive, 0)) as placement,
            1 / sqrt(if(is_positive, n_positive * greatest(n_positive - 1, 1), n_negative * greatest(n_negative - 1, 1))) as weight,
            least(greatest((n_up_to - 0.95 * n_rows) / (n_up_to - n_below), 0), 1) as share_in_top
        from ranked
        inner join totals using (group_no)
    ),

    by_bank as (
        select
            group_no,
            sum(placement) as placements,
            sum(placement * weight) as weighted,
            sum(weight) as weight,
            sum(if(is_positive, share_in_top, 0)) as n_in_top
        from placed
        group by group_no, bank_id
    ),

    measured as (
        select
            {{ keys }},
            n_rows,
            n_positive,
            sum(placements) / n_rows as area,
            sum(weighted * weighted) - 2 * area * sum(weighted * weight) + area * area * sum(weight * weight) as variance,
            if(least(n_positive, n_negative) > 1 and variance > 1e-14, round(sqrt(variance), 10), null) as auc_se,
            sum(n_in_top) / nullif(n_positive, 0) as top_share
        from by_bank
        inner join totals using (group_no)
        group by {{ keys }}, n_rows, n_positive, n_negative
    )

    select
        * exclude (area, variance),
        round(area, 12) as auc,
        auc - if(auc_se is null, null, least(1.96 * auc_se, auc)) as auc_low,
        auc + if(auc_se is null, null, least(1.96 * auc_se, 1 - auc)) as auc_high
    from measured
{%- endmacro %}
