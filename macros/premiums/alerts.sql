{# The priced readings of open banks on each measure that raises alerts: the two methods and the loan book. #}
{% macro alert_readings(monitor) -%}
    select bank_id, country, method, as_of_date, quotes_resumed_on, premium_bps, annual_premium_bps
    from {{ monitor }}
    where status = 'ok' and not is_closed
    union all
    select bank_id, country, 'loan_book', as_of_date, quotes_resumed_on, loan_book_premium_bps, loan_book_premium_bps
    from {{ monitor }}
    where method = 'ronn_verma' and loan_book_premium_bps is not null and not is_closed
{%- endmacro %}
