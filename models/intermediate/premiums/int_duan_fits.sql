{{ room('premiums') }}
{{ config(meta={'batches': 'int_year_series'}) }}

-- One row per bank-year with quotes: Duan's fit.
select
    bank_id,
    fiscal_year,
    duan(equity, steps, debt, {{ assumption('horizon') }}, {{ assumption('forbearance') }}) as fit
from {{ ref('int_year_series') }} as series
inner join {{ ref('int_bank_years') }} using (bank_id, fiscal_year)
where {{ in_batch('series.batch') }}
