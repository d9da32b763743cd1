{{ room('premiums') }}
{{ config(meta={'batches': 'int_year_series'}) }}

{% set choices = window_choices() %}
{% set terms = [] %}
{% for choice in choices.values() %}{% do terms.append(choice_terms(choice, true) | replace('\n', ' ')) %}{% endfor %}

-- One row per window and choice: what the returns that it leaves show, and Duan's fit to them.
with wanted as materialized (
    select
        bank_id,
        fiscal_year,
        sheet_days,
        sheet_debts,
        event_days,
        [{{ terms | join(', ') }}] as terms,
        hash(bank_id, fiscal_year, quotes_hash, sheet_days, sheet_debts, event_days, terms) as fingerprint
    from {{ ref('int_year_series') }} as series
    inner join {{ ref('int_year_windows') }} using (bank_id, fiscal_year)
    inner join {{ ref('int_window_terms') }} using (bank_id, fiscal_year)
    where {{ in_batch('series.batch') }}
),

unfitted as (
    select * from wanted
    where {{ is_unfitted() }}
),

windows as (
    select
        bank_id,
        fiscal_year,
        fingerprint,
        terms,
        fit_corrected_choices(
            {{ daily_window() }}, terms, {{ assumption('horizon') }}, {{ assumption('forbearance') }}, {{ is_robust() }}
        ) as found
    from {{ ref('int_year_series') }} as series
    inner join unfitted using (bank_id, fiscal_year)
    where {{ in_batch('series.batch') }}
),

fits as (
    select
        bank_id,
        fiscal_year,
        fingerprint,
        unnest({{ choices | list }}) as choice,
        unnest(terms)['debt'] as debt,
        unnest(found, recursive := true)
    from windows
)

select * replace (cast(n_returns as bigint) as n_returns, cast(n_zero_returns as bigint) as n_zero_returns) from fits
{{ and_kept_fits('wanted', 'bank_id') }}
