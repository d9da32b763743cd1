{{ room('monitor') }}
{{ config(materialized='ephemeral') }}

select
    unnest(['watch', 'alarm']) as band,
    unnest(cast([{{ assumption('watch_bps') }}, {{ assumption('alarm_bps') }}] as double[])) as band_bps
