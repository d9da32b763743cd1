{{ room('scorecards') }}

select
    scorecard,
    coalesce(title, scorecard) as title,
    is_shipped,
    source,
    as_of,
    leaves_out,
    versions[1]['is_scaled'] as gives_risk_weight,
    list_aggregate(
        list_transform(
            list_filter(indicators, lambda part: part['name'] = 'base')[1]['formulas'], lambda formula: formula['text']
        ),
        'string_agg',
        ', or else '
    ) as base_formula,
    extra_rate_bps,
    minimum_bill,
    definition,
    scorecard_query(scorecard, definition)['query'] as rule_sql
from {{ ref('stg_scorecards') }}
order by scorecard
