{{ room('premiums') }}
{{ config(materialized='own_view') }}
{% if var('fairpremium_metrics', target.profile_name == 'fairpremium') | string | lower != 'true' %}
    {{ config(enabled=false) }}
{% endif %}

-- One row per day, which dbt's semantic layer requires.
select cast(unnest(range(date '1800-01-01', date '2200-01-01', interval 1 day)) as date) as metric_day
