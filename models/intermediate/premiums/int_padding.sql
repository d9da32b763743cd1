{{ room('premiums') }}

-- One row per quote on an open date that has been repeated for so long that the share has stopped trading.
select
    bank_id,
    quote_date as final_date,
    traded_on,
    row_number() over (partition by bank_id, traded_on order by quote_date) as n_padding
from {{ ref('int_repeats') }}
inner join {{ ref('int_calendar') }} using (country, quote_date)
where is_open
qualify n_padding >= {{ assumption('padding_repeats') }}
