{#
    Open dates in a year, from a stretch of a country's calendar: its steps between open dates, the days that they span,
    and its quotes. `auto` leaves 252 only for more dates than five-day weeks hold, or for few dates over most of a year
    on which enough banks were quoted to show them.
#}
{% macro trading_year(n_steps, n_days, n_quotes) -%}
    {%- set setting, count = assumption('trading_days'), '365.25 * (' ~ n_steps ~ ') / nullif(' ~ n_days ~ ', 0)' -%}
    {%- if setting == 'actual' -%}
        coalesce({{ count }}, 252)
    {%- elif setting == 'auto' -%}
        case
            when {{ count }} > 265 and {{ n_steps }} > 5 * (({{ n_days }}) // 7) + least(({{ n_days }}) % 7, 5) then {{ count }}
            when {{ count }} < 235 and {{ n_days }} >= 300 and {{ n_quotes }} >= {{ assumption('closed_day_min_banks') }} * ({{ n_steps }})
                then {{ count }}
            else 252
        end
    {%- else -%}
        cast({{ setting }} as double)
    {%- endif -%}
{%- endmacro %}
