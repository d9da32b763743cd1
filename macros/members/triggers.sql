{# The setting `watch_triggers`, each as its words, the columns that it reads, and its test on `sheets` and `figures`. #}
{% macro watch_triggers() %}
    {%- set given, triggers = {}, [] -%}
    {%- for column in figure_columns() -%}{%- do given.update({column | lower: column}) -%}{%- endfor -%}
    {%- for trigger in assumption('watch_triggers').split(',') if trigger != 'none' -%}
        {%- set top, bottom, sign, bound, percent = modules.re.fullmatch(var('assumption_rules')['watch_triggers']['trigger'], trigger).groups() -%}
        {%- set names, cells = [top, bottom] | select | list, [] -%}
        {%- for name in names -%}
            {%- do cells.append('sheets.' ~ name if name in sheet_columns() else 'figures."' ~ name ~ '"' if name in given else 'null') -%}
        {%- endfor -%}
        {%- set value = cells[0] ~ (' / nullif(' ~ cells[1] ~ ', 0)' if bottom else '') -%}
        {%- do triggers.append({
            'words': names | join(' / ') ~ ' ' ~ sign ~ ' ' ~ bound ~ percent,
            'figures': names | reject('in', sheet_columns()) | select('in', given) | list,
            'unknown': names | reject('in', sheet_columns()) | reject('in', given) | list if execute else [],
            'test': 'round(' ~ value ~ ', 9) ' ~ sign ~ ' round(' ~ bound ~ ('e-2' if percent else 'e0') ~ ', 9)',
        }) -%}
    {%- endfor -%}
    {{ return(triggers) }}
{% endmacro %}
