{{ room('premiums') }}

{% set choices = window_choices() %}
{% set terms = [] %}
{% for choice in choices.values() %}{% do terms.append(choice_terms(choice, true) | replace('\n', ' ')) %}{% endfor %}

-- One row per window and choice: what the returns that it leaves show, and Duan's fit to them.
with wanted as (
    select
        bank_id,
        fiscal_year,
        sheet_days,
        sheet_debts,
        event_days,
        [{{ terms | join(', ') }}] as terms,
        n_quotes,
        hash(quotes_digest, sheet_days, sheet_debts, event_days, terms) as digest
    from {{ ref('int_year_series') }}
    inner join {{ ref('int_year_windows') }} using (bank_id, fiscal_year)
    inner join {{ ref('int_window_terms') }} using (bank_id, fiscal_year)
),

{{ reuse(['bank_id', 'fiscal_year'], batch_by=['bank_id']) }},

windows as (
    select
        bank_id,
        fiscal_year,
        digest,
        terms,
        fit_corrected_choices(
            {{ daily_window() }}, terms, {{ assumption('horizon') }}, {{ assumption('forbearance') }}, {{ is_robust() }}
        ) as found
    from {{ ref('int_year_series') }}
    inner join unbuilt using (bank_id, fiscal_year)
),

fits as (
    select
        bank_id,
        fiscal_year,
        digest,
        unnest({{ choices | list }}) as choice,
        unnest(terms)['debt'] as debt,
        unnest(found, recursive := true)
    from windows
)

select * replace (cast(n_returns as bigint) as n_returns, cast(n_zero_returns as bigint) as n_zero_returns) from fits
