{{ room('studies') }}

with outcomes as (
    select
        bank_id,
        fiscal_year,
        bool_or(is_intervened_at_lead) filter (where lead_years = 1) as is_intervened_next_year,
        bool_or(is_intervened_at_lead) filter (where lead_years = 2) as is_intervened_in_two_years
    from {{ ref('int_outcomes') }}
    group by all
),

-- A study of listed banks is dated by their interventions, not by those of the many unlisted ones.
studied as (
    select * from {{ ref('int_interventions') }}
    where
        bank_id in (select bank_id from {{ ref('int_bank_years') }})
        or not exists (select 1 from {{ ref('int_bank_years') }})
),

crises as (
    select
        country,
        min(intervention_year) as first_intervention_year
    from studied
    group by country
),

indicators as (
    select * exclude (country, premium_bps, equity_volatility, rating_notch, supervisory_grade, capital_class)
    from {{ ref('bank_indicators') }}
),

history as (
    -- Owners are those at the year's start, as in the comparisons: a rescue must not make state banks look risky.
    select
        * replace (
            opening_ownership_class as ownership_class,
            opening_ownership_band as ownership_band,
            opening_is_group_affiliated as is_group_affiliated
        ),
        first(premium_bps) over year_before as previous_premium_bps,
        first(net_loans) over year_before as previous_loans,
        -- Country effects absorb the currency, so loans stay local unless all can be converted.
        bool_and(usd_per_unit is not null or net_loans is null) over () as has_dollar_loans
    from {{ ref('int_priced') }}
    window year_before as (partition by bank_id, method order by fiscal_year range between 1 preceding and 1 preceding)
)

select
    bank_id,
    fiscal_year,
    method,
    history.country,
    bank_type,
    premium_bps,
    ln(1 + premium_bps) as log_premium,
    previous_premium_bps,
    distance_to_default,
    asset_volatility,
    equity_volatility,
    capital_to_assets,
    market_cap_to_assets,
    asset_growth,
    if(ownership_class = 'unknown', null, ownership_band = 'widely5') as is_widely5,
    {% for owner in ['state', 'family', 'company', 'financial'] -%}
        {% for suffix, band in [('20', '20_to_50'), ('50', 'above_50')] -%}
            nullif(ownership_class, 'unknown') = '{{ owner }}' and nullif(ownership_band, 'unknown') = '{{ band }}'
                as is_{{ owner }}_{{ suffix }},
        {% endfor -%}
    {% endfor -%}
    history.is_group_affiliated,
    {{ log_of('net_loans * usd_per_unit') }} as log_loans_usd,
    if(has_dollar_loans, log_loans_usd, {{ log_of('net_loans * local_per_unit') }}) as log_loans,
    {{ log_of('net_loans') }} - {{ log_of('previous_loans') }} as log_loan_growth,
    nonperforming_loans / nullif(net_loans, 0) as nonperforming_share,
    if(insured_basis = 'insured_deposits', insured_amount, null) / nullif(total_deposits, 0) as insured_share,
    ccr,
    {{ log_of('gdp_per_capita_usd') }} as log_gdp_per_capita,
    {{ log_of('1 + inflation_pct') }} as log_inflation,
    {{ log_of('law_and_order') }} as log_law_and_order,
    {{ log_of('concentration') }} as log_concentration,
    {{ log_of('foreign_share') }} as log_foreign_share,
    is_explicit,
    coalesce(fiscal_year < first_intervention_year, true) as is_before_interventions,
    fiscal_year in (select intervention_year from studied) as is_intervention_year,
    if(intervention_status = 'never' and not {{ is_seen('year_end') }}, null, nullif(intervention_status, 'after') = 'year_of')
        as is_intervened_this_year,
    is_intervened_next_year,
    is_intervened_in_two_years,
    coalesce(fiscal_year = crisis_year - 1, false) as is_year_before_crisis,
    coalesce(fiscal_year = crisis_year - 2, false) as is_two_years_before_crisis,
    nullif(ownership_class, 'unknown') = 'widely_held' as is_widely20,
    nullif(ownership_class, 'unknown') as ownership_class,
    nullif(ownership_band, 'unknown') as ownership_band,
    history.equity_value,
    history.debt,
    history.total_assets,
    history.total_deposits,
    history.book_equity
from history
inner join {{ ref('int_country_years') }} using (country, fiscal_year)
inner join {{ ref('int_crisis_years') }} using (method)
left join crises using (country)
inner join indicators using (bank_id, fiscal_year, method)
inner join {{ ref('stg_banks') }} using (bank_id)
inner join {{ ref('int_fates') }} using (bank_id)
left join outcomes using (bank_id, fiscal_year)
left join {{ ref('bank_efficiency') }} using (bank_id, fiscal_year)
