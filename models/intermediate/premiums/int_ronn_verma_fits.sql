{{ room('premiums') }}

select
    bank_id,
    fiscal_year,
    {{ ronn_verma_fit() }} as fit
from {{ ref('int_bank_years') }}
where window_status = 'ok'
