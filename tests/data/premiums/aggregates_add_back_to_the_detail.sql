{% set groupings = ['year', 'country', 'country_year', 'ownership', 'ownership_band', 'intervention'] %}

with detail as (
    select
        method,
        count(*) as n_rows,
        sum(premium_bps) as total_bps
    from {{ ref('bank_year_premiums') }}
    where status = 'ok'
    group by method
)

{% for grouping in groupings %}
    select
        'premiums_by_{{ grouping }}' as mart,
        method
    from detail
    full join {{ ref('premiums_by_' ~ grouping) }} using (method)
    group by method, n_rows, total_bps
    having
        sum(n_bank_years) is distinct from n_rows
        or abs(sum(n_bank_years * mean_premium_bps) - total_bps) > 1e-9 * total_bps + 1e-200
    {{ 'union all' if not loop.last }}
{% endfor %}
