{{ room('premiums') }}

with observations as (
    select
        bank_id,
        quote_date as observed_on
    from {{ upstream('stg_market_data') }}
    where market_cap > 0 and isfinite(market_cap)
    union all
    select
        bank_id,
        valuation_date as observed_on
    from {{ upstream('stg_equity_summaries') }}
)

select distinct
    bank_id,
    {{ fiscal_year_of('observed_on') }} as fiscal_year
from observations
inner join {{ upstream('int_banks') }} using (bank_id)
except
select
    bank_id,
    fiscal_year
from {{ ref('bank_year_premiums') }}
where method = 'ronn_verma'
