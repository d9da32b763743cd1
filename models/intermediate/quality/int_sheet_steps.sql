{{ room('quality') }}

{% set figures = telling_figures() | reject('eq', 'total_liabilities') | list %}

-- One row per sheet that follows another of its bank: each figure over the one before, and which cells were emptied.
with sheets as (
    select
        bank_id,
        sheet_date,
        currency,
        {{ income_months() }} as income_months,
        coalesce(total_assets, total_liabilities) as amount,
        {{ figures[1:] | join(', ') }},
        hash({{ telling_figures() | join(', ') }}) as fingerprint,
        {% for column in sheet_columns() -%}
            if({{ column }} is null, 0, {{ 2 ** loop.index0 }}){{ ' + ' if not loop.last }}
        {%- endfor %} as filled
    from {{ ref('stg_balance_sheets') }}
)

select
    bank_id,
    sheet_date,
    lag(sheet_date) over history as date_before,
    lead(sheet_date) over history is null as is_last,
    income_months,
    coalesce(currency != lag(currency) over history, false) as is_currency_change,
    amount != 0 and fingerprint = lag(fingerprint) over history as is_copy,
    lag(filled) over history as filled_before,
    filled_before & ~filled as emptied,
    amount / nullif(lag(amount) over history, 0) as total_assets_ratio,
    {{ for_each(figures[1:], '# / nullif(lag(#) over history, 0) as #_ratio') }},
    nonperforming_loans / amount as nonperforming_loans_share,
    net_income / amount as net_income_share
from sheets
window history as (partition by bank_id order by sheet_date)
qualify date_before is not null
