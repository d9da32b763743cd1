{{ room('members') }}

-- One row per scored member-year: in words, the ratios that move its three-year risk furthest from the typical bank's.
with ratios as (
    select
        bank_id,
        fiscal_year,
        country,
        unnest(ratios) as ratio,
        generate_subscripts(ratios, 1) as place
    from {{ ref('int_member_ratios') }}
),

typical as (
    select
        country,
        fiscal_year,
        place,
        median(ratio) as typical_ratio
    from ratios
    group by country, fiscal_year, place
),

typical_terms as (
    select
        country,
        fiscal_year,
        list(typical_ratio order by terms.place) as typical_ratios,
        list({{ term_value('terms', 'typical_ratio') }} order by place) as typical_values
    from typical
    inner join {{ ref('int_failure_terms') }} as terms using (place)
    group by country, fiscal_year
),

-- A ratio's effect on the log odds is its distance from the typical one times its coefficients, each year ahead
-- weighing as much as its chance.
effects as (
    select
        bank_id,
        fiscal_year,
        country,
        ratios,
        list_transform(
            range(1, len(term_values) + 1),
            lambda place: coalesce(term_values[place] - typical_values[place], 0) * (
                logits[1][place + 1] * (chances[1] + 1e-30) + logits[2][place + 1] * chances[2]
                + logits[3][place + 1] * chances[3]
            ) / (chance_within_3 + 1e-30)
        ) as effects,
        if(list_sum(effects) >= 0, 1, -1) as direction
    from {{ ref('int_member_ratios') }}
    inner join {{ ref('int_member_scores') }} using (bank_id, fiscal_year, country)
    inner join {{ ref('int_failure_logits') }} using (country, fiscal_year)
    inner join typical_terms using (country, fiscal_year)
    where not is_real_time
),

leading_terms as (
    select
        * exclude (effects),
        list_grade_up(list_transform(effects, lambda effect: -direction * effect))[:3] as places,
        -- Less than a quarter more or less risk is not worth a word.
        unnest(list_filter(places, lambda place: direction * effects[place] >= ln(1.25))) as place
    from effects
),

phrases as (
    select
        bank_id,
        fiscal_year,
        list_position(places, place) as rank,
        case
            when shown_as = 'times' then printf(if(ratios[place] > ln(10), '%.0f', '%.2g'), exp(ratios[place]))
            when shown_as is null then printf('%.4g', ratios[place])
            else printf('%.1f%%', 100 * ratios[place])
        end as shown,
        printf(if(shown_as is null, '%.4g', '%.1f%%'), if(shown_as is null, 1, 100) * typical_ratios[place]) as usual,
        case
            when shown_as = 'times' then printf('%s at %s times the median bank''s', words, shown)
            else concat_ws(' ', words, 'at', shown, shown_as, '(typical ' || usual || ')')
        end as phrase,
        if(shown_as = 'times', words, concat_ws(' ', words, 'at', shown, shown_as)) as own_phrase
    from leading_terms
    inner join {{ ref('int_failure_terms') }} using (place)
    inner join typical_terms using (country, fiscal_year)
),

sentences as (
    select
        bank_id,
        fiscal_year,
        concat_ws('; ', {{ for_each([1, 2, 3], 'any_value(phrase) filter (where rank = #)') }}) as phrases,
        concat_ws('; ', {{ for_each([1, 2, 3], 'any_value(own_phrase) filter (where rank = #)') }}) as own_phrases
    from phrases
    where shown != usual
    group by bank_id, fiscal_year
)

select
    bank_id,
    fiscal_year,
    if(direction = 1, 'Risk raised by ', 'Risk lowered by ') as opening,
    coalesce(opening || phrases, 'Close to the typical bank') as drivers,
    opening || own_phrases as own_drivers
from effects
left join sentences using (bank_id, fiscal_year)
