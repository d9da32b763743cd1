-- One row per member-year: in words, the ratios that move its three-year risk furthest from the typical bank's.
{% set terms = failure_terms() %}
{% set names = terms | map(attribute='name') | list %}

with weights as (
    select
        {% for k in [1, 2, 3] -%}
            {{ for_each(names, "max(coefficient) filter (where term = '#' and years_ahead = " ~ k ~ ") as #_" ~ k) }},
        {% endfor -%}
        ratio_set
    from {{ ref('failure_coefficients') }}
    group by ratio_set
),

typical as (
    select
        country,
        fiscal_year,
        {{ for_each(names, 'median(#_ratio) as typical_#') }}
    from {{ ref('int_member_ratios') }}
    group by country, fiscal_year
),

-- A ratio's effect is its distance from the typical one times its coefficients, weighted by the years' chances.
effects as (
    select
        bank_id,
        fiscal_year,
        {% for term in terms -%}
            {{ term.name }} - {{ term_value(term, 'typical_' ~ term.name) }} as {{ term.name }}_gap,
        {% endfor -%}
        [
            {{ for_each(names, 'coalesce(#_gap * (#_1 * (chance_1 + 1e-30) + #_2 * chance_2 + #_3 * chance_3), 0)') }}
        ] as effects,
        [{{ for_each(names, '#_ratio') }}] as ratios,
        [{{ for_each(names, 'typical_#') }}] as typicals,
        list_sum(effects) >= 0 as is_riskier,
        list_grade_up(effects) as ranking
    from {{ ref('int_member_ratios') }}
    inner join {{ ref('int_member_scores') }} using (bank_id, fiscal_year, country, ratio_set)
    inner join weights using (ratio_set)
    inner join typical using (country, fiscal_year)
),

chosen as (
    select
        {% for place in [1, 2, 3] -%}
            ranking[if(is_riskier, -{{ place }}, {{ place }})] as term_{{ place }},
            case
                when if(is_riskier, 1, -1) * effects[term_{{ place }}] > 0
                    then printf(
                        '%s at %.1f%% %s (typical %.1f%%)',
                        {{ terms | map(attribute='words') | list }}[term_{{ place }}],
                        100 * ratios[term_{{ place }}],
                        {{ terms | map(attribute='unit', default='of assets') | list }}[term_{{ place }}],
                        100 * typicals[term_{{ place }}]
                    )
            end as phrase_{{ place }},
        {% endfor -%}
        *
    from effects
)

select
    bank_id,
    fiscal_year,
    case
        when phrase_1 is null
            then printf(
                'Like the typical bank: equity at %.1f%% of assets, net income at %.1f%%',
                100 * ratios[{{ names.index('equity') + 1 }}],
                100 * ratios[{{ names.index('income') + 1 }}]
            )
        else if(is_riskier, 'Risk raised by ', 'Risk lowered by ') || concat_ws('; ', phrase_1, phrase_2, phrase_3)
    end as drivers
from chosen
union all
select
    bank_id,
    fiscal_year,
    'Not scored, for lack of ' || concat_ws(
        ', ',
        if(equity is null, 'equity and assets', null),
        if(nonperforming is null, 'non-performing loans', null),
        if(income is null, 'net income', null)
    ) as drivers
from {{ ref('int_member_ratios') }}
where ratio_set is null
