{# What a bank can pay out before its capital is gone, after Jiang, Matvos, Piskorski and Seru (2023). #}
{% macro payable_in_a_run(at_book, fair_value, hidden_loss) -%}
    {%- set discount = assumption('fire_sale_discount') -%}
    case
        when capital <= 0 then 0 * ({{ at_book }} + {{ fair_value }})
        when capital <= {{ hidden_loss }} then {{ at_book }} + {{ fair_value }} * capital / {{ hidden_loss }}
        else {{ at_book }} + {{ fair_value }} + (capital - {{ hidden_loss }}) * (1 - {{ discount }}) / {{ discount }}
    end
{%- endmacro %}
