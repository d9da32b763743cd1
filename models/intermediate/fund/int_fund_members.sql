select
    *,
    insured_amount * local_per_unit as local_insured
from {{ ref('int_priced') }}
where method in ('ronn_verma', 'duan') and local_insured > 0
