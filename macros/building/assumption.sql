{# A var's value, refused by name unless it meets its rule in dbt_project.yml. Only numbers and listed words pass. #}
{% macro assumption(name) -%}
    {%- set rule = var('assumption_rules')[name] -%}
    {%- set value = 'off' if var(name) is sameas false else var(name) -%}
    {%- if rule.get('flag') -%}
        {%- set word = value | string | lower -%}
        {%- if word not in ('true', 'yes', 'on', '1', 'false', 'no', 'off', '0') -%}
            {{ exceptions.raise_compiler_error(name ~ ' is ' ~ value ~ ', but must be true or false') }}
        {%- endif -%}
        {{ return(word in ('true', 'yes', 'on', '1')) }}
    {%- elif rule.get('periods') -%}
        {%- set typed = (value | join(' ')) if value is iterable and value is not string else (value or '') | string -%}
        {%- set periods = modules.re.sub('\\s*([-–])\\s*', '\\1', typed | lower).replace(',', ' ').split() | reject('eq', 'none') | unique | list -%}
        {%- for period in periods if not years_of(period) -%}
            {{ exceptions.raise_compiler_error(
                name ~ ' has ' ~ period ~ ', but must be ranges of fiscal years, such as 2003-2006 2008-2009'
            ) }}
        {%- endfor -%}
        {{ return(periods | join(' ') or 'none') }}
    {%- elif rule.get('trigger') -%}
        {%- set typed = (value | join(',')) if value is iterable and value is not string else (value or '') | string -%}
        {%- set triggers = (typed | lower).split() | join | replace(';', ',') -%}
        {%- set triggers = triggers.split(',') | reject('in', ['', 'none']) | unique | list -%}
        {%- for trigger in triggers if not modules.re.fullmatch(rule['trigger'], trigger) -%}
            {{ exceptions.raise_compiler_error(
                name ~ ' has ' ~ trigger ~ ', but each must compare a column, or one over another, with a number, as in tier1_ratio < 6%'
            ) }}
        {%- endfor -%}
        {{ return(triggers | join(',') or 'none') }}
    {%- elif 'choices' in rule and ('min' not in rule or value in rule['choices']) -%}
        {%- set words = ((value if value is string else (value or rule['choices'][:1]) | join(',')).split(',') | map('trim') | list)
            if rule.get('several') else [value] -%}
        {%- for word in words if word not in rule['choices'] -%}
            {{ exceptions.raise_compiler_error(name ~ ' is ' ~ word ~ ', but must be one of ' ~ rule['choices'] | join(', ')) }}
        {%- endfor -%}
        {{ return(words | join(',')) }}
    {%- endif -%}
    {%- set number = value | float(-1e9) -%}
    {%- if not rule['min'] <= number <= rule['max'] or (rule.get('whole') and number != number | int) -%}
        {{ exceptions.raise_compiler_error(
            name ~ ' is ' ~ value ~ ', but must be a ' ~ ('whole ' if rule.get('whole') else '')
            ~ 'number from ' ~ rule['min'] ~ ' to ' ~ rule['max'] ~ for_each(rule.get('choices', []), ', or #', '')
        ) }}
    {%- endif -%}
    {{ return(number | int if rule.get('whole') else number) }}
{%- endmacro %}


{# The first and last year of 2008, 2008-2009 or 2008-09, or nothing if the text is no such range. #}
{% macro years_of(period) -%}
    {%- set found = modules.re.fullmatch('([12][0-9]{3})(?:[-–]([0-9]{4}|[0-9]{2}))?', period) -%}
    {%- if not found -%}{{ return([]) }}{%- endif -%}
    {%- set first, end = found[1] | int, found[2] or found[1] -%}
    {%- set last = end | int if end | length == 4 else first + (end | int - first) % 100 -%}
    {{ return([first, last] if first <= last else []) }}
{%- endmacro %}


{# dbt hands a host project's top-level vars to every package, so a `horizon` meant for its own models reprices ours. #}
{% macro warn_of_unscoped_vars() -%}
    {%- set meant = var('fairpremium', {}).keys() | list + (invocation_args_dict.get('vars') or {}).keys() | list -%}
    {%- for name, default in var('assumption_defaults').items() -%}
        {%- if name not in meant and var(name) != default -%}
            {%- do exceptions.warn(
                'fairpremium is using your top-level var ' ~ name ~ ': ' ~ var(name) ~ ' in place of its default, ' ~ default
                ~ ', which changes its results. Say which you mean in dbt_project.yml: vars: {fairpremium: {' ~ name ~ ': '
                ~ default ~ '}}'
            ) -%}
        {%- endif -%}
    {%- endfor -%}
{%- endmacro %}
