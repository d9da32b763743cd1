{{ room('members') }}

{% set shipped_ratios = {
    'log_equity': 'book_equity',
    'log_tangible_equity': 'book_equity - intangible_assets',
    'income': 'net_income',
    'bad_loans_to_capital': 'nonperforming_loans / (greatest(book_equity, 0) + 0.02)',
    'problem_assets': 'nonperforming_loans + foreclosed_assets',
    'brokered': 'brokered_deposits',
    'noncore': 'core_deposits',
    'construction': 'construction_loans',
    'liquid': 'cash + securities',
    'growth': 'growth',
    'size': 'log_size',
    'swing': 'swing',
} %}

-- One row per member-year: its ratios, the same as the logit takes them, and what it failed to report.
-- A ratio that most of the country's members do not report is null for all.
with filled as (
    select
        bank_id,
        fiscal_year,
        country,
        ratio_set,
        {% for cell in scored_cells() + ['growth', 'swing'] -%}
            if(median_{{ cell }} is null, null, coalesce(cells.{{ cell }}, median_{{ cell }})) as {{ cell }},
        {% endfor -%}
        log_size,
        -- A new bank has no history, and that is no fault of its return.
        list_filter(empty_cells, lambda cell: cell != 'history') as blanks,
        list_concat(
            list_sort(list_intersect(blanks, set_cells)),
            if(base_rank < usual_base_rank, [if(usual_base_rank = 3, 'insured_deposits', 'total_deposits')], [])
        ) as missing_cells,
        list_has_any(blanks, pivotal_cells) or base_rank < pivotal_base_rank as has_pivotal_gap,
        usual_base_rank
    from {{ ref('int_member_cells') }} as cells
    inner join {{ ref('int_reported_sets') }} using (country, fiscal_year)
),

own as (
    select
        bank_id,
        fiscal_year,
        list(ratio order by term) as own_ratios,
        list_sort(list(figure) filter (where is_missing)) as missing_figures,
        bool_or(is_pivotal) as has_pivotal_figure
    from {{ ref('int_member_figures') }}
    group by bank_id, fiscal_year
),

own_terms as (
    select coalesce(list(term order by term), []) as own_names from {{ ref('int_failure_terms') }}
    where figure is not null
),

terms as (
    select
        list(list_position({{ shipped_ratios | list }} || own_names, term) order by place) as picks,
        list({ 'low': low, 'high': high, 'shift': shift, 'transform': transform } order by place) as shapes
    from {{ ref('int_failure_terms') }}
    cross join own_terms
)

select
    bank_id,
    fiscal_year,
    country,
    ratio_set,
    usual_base_rank,
    list_concat(missing_cells, missing_figures) as missing_cells,
    coalesce(has_pivotal_gap or has_pivotal_figure, false) as has_pivotal_gap,
    list_select(list_concat([{{ shipped_ratios.values() | join(', ') }}], own_ratios), picks) as ratios,
    list_transform(list_zip(shapes, ratios), lambda pair: {{ term_value('pair[1]', 'pair[2]') }}) as term_values,
    list_prepend(1, list_transform(term_values, lambda known: coalesce(known, 0))) as design
from filled
left join own using (bank_id, fiscal_year)
cross join terms
