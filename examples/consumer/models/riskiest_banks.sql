select
    bank_id,
    fiscal_year,
    premium_bps
from {{ ref('bank_year_premiums') }}
where method = 'ronn_verma' and status = 'ok'
order by premium_bps desc
