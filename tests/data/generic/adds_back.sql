{# An aggregate's rows and premiums are those of bank_year_premiums, for each method. #}
{% test adds_back(model) %}
    with detail as (
        select
            method,
            count(*) as n_rows,
            sum(premium_bps) as total_bps
        from {{ upstream('bank_year_premiums') }}
        where status = 'ok'
        group by method
    )

    select method
    from detail
    full join {{ tested_model() }} using (method)
    group by method, n_rows, total_bps
    having
        sum(n_bank_years) is distinct from n_rows
        or abs(sum(n_bank_years * mean_premium_bps) - total_bps) > 1e-9 * total_bps + 1e-200
{% endtest %}
