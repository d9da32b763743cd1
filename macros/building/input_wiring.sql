{# Stops a build whose inputs dbt could not put in order, since it would be green with no premiums, or with yesterday's. #}
{% macro refuse_wrong_wiring() %}
    {%- set contracts, models = input_contracts(), input_models() -%}
    {%- for name, model_name in models.items() -%}
        {%- do refuse_wrong_model(name, model_name, contracts) -%}
    {%- endfor -%}
    {%- for id in selected_resources if id in graph.nodes and graph.nodes[id].package_name != 'fairpremium' -%}
        {%- set node = graph.nodes[id] -%}
        {%- for name, contract in contracts.items() if name not in models
            and contract.relation_name | lower == (node.relation_name or '') | lower
            and 'model.fairpremium.stg_' ~ name in selected_resources -%}
            {%- set problem = 'fairpremium reads ' ~ name ~ ' from ' ~ node.relation_name ~ ', which this build makes from your '
                ~ node.resource_type ~ ' ' ~ node.name ~ '. dbt does not know to make it first, so the results could be missing '
                ~ 'or out of date. In dbt_project.yml, set the var `fairpremium_models: {' ~ name ~ ': ' ~ node.name ~ '}`'
                ~ (' in place of fairpremium_' ~ name ~ '.' if var('fairpremium_' ~ name, none) else '.') -%}
            {#- A seed may have been loaded already, and a namesake of one of ours may be no input at all. -#}
            {%- set is_namesake = upstream_node(name) and not var('fairpremium_' ~ name, none) -%}
            {%- if node.resource_type == 'seed' or is_namesake -%}
                {%- do log(problem, true) -%}
            {%- else -%}
                {{ exceptions.raise_compiler_error(problem ~ ' Nothing was built.') }}
            {%- endif -%}
        {%- endfor -%}
    {%- endfor -%}
{% endmacro %}


{% macro refuse_wrong_model(name, model_name, contracts) %}
    {%- if name not in contracts -%}
        {{ exceptions.raise_compiler_error(
            'fairpremium_models names the input ' ~ name ~ ', but there is none. The inputs are ' ~ contracts | join(', ') ~ '.'
        ) }}
    {%- endif -%}
    {%- set node = graph.nodes.get('model.' ~ ([project_name] + model_name.split('.'))[-2:] | join('.')) -%}
    {%- if node and node.config.materialized == 'ephemeral' -%}
        {{ exceptions.raise_compiler_error(
            'fairpremium_models gives ' ~ model_name ~ ' for ' ~ name ~ ', but it is ephemeral, so its columns cannot be read. '
            ~ 'Materialize it as a view or a table.'
        ) }}
    {%- endif -%}
{% endmacro %}
