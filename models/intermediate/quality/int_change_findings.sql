{{ room('quality') }}

{% set figures = telling_figures() | reject('eq', 'total_liabilities') | list %}
{% set named_if_emptied = telling_figures() | reject('in', ['total_liabilities', 'net_loans']) | list %}
{% set bit_places = range(sheet_columns() | length) | map('string') | list %}

-- One row per fault that shows between a bank's sheets: a jump by a power of ten, a copy, or cells that were emptied.
with leaps as (
    select
        *,
        round(log10(nullif(abs(total_assets_ratio), 0))) as sheet_power,
        sheet_power != 0 and list_bool_and(list_transform(
            [total_assets_ratio, book_equity_ratio, total_deposits_ratio],
            lambda ratio: ratio / pow(10, sheet_power) between 0.5 and 2
        )) as is_whole_sheet
    from {{ ref('int_sheet_steps') }}
    where not is_currency_change and ({{ for_each(figures, 'abs(#_ratio) not between 0.2 and 5', ' or ') }})
),

-- The step that brings a bank back to where it began is no second fault. A young or merged bank can grow tenfold for good.
sheet_jumps as (
    select
        bank_id,
        sheet_date,
        date_before,
        'The whole balance sheet' as figure,
        sheet_power as ten_to,
        total_assets_ratio as ratio,
        is_last and abs(sheet_power) > 1 as is_grave
    from leaps
    where is_whole_sheet
    window history as (partition by bank_id order by sheet_date)
    qualify
        sum(sheet_power) over history != 0
        and (is_last or abs(sheet_power) > 1 or lead(sheet_power) over history = -sheet_power)
),

steps as (
    select
        bank_id,
        sheet_date,
        date_before,
        is_last,
        total_assets_ratio,
        book_equity_ratio,
        unnest({{ figures }}) as figure,
        log10(nullif(abs(unnest([{{ for_each(figures, '#_ratio') }}])), 0)) as step,
        if(figure = 'net_income', net_income_share, nonperforming_loans_share) as share
    from leaps
    where not coalesce(is_whole_sheet, false)
),

paired as (
    select
        *,
        if(lead(date_before) over history = sheet_date, -lead(step) over history, null) as step_back,
        coalesce(lag(sheet_date) over history = date_before and abs(step + lag(step) over history) < 0.5, false) as is_return
    from steps
    where abs(step) > 0.7
    window history as (partition by bank_id, figure order by sheet_date)
),

figure_jumps as (
    select
        bank_id,
        sheet_date,
        date_before,
        figure,
        round(coalesce((step + step_back) / 2, step)) as ten_to,
        pow(10, step) as ratio,
        false as is_grave
    from paired
    where case
        -- Bad loans and income come and go, so they count only when they become a large part of the bank.
        when figure in ('nonperforming_loans', 'net_income')
            then step > 1.7 and abs(share) > 0.25 and (is_last or step_back > 1.7)
        -- The newest sheet has none after it, so the rest of it must have stood still.
        when is_last
            then
                not is_return and abs(step - round(step)) < 0.2
                and coalesce(if(figure = 'total_assets', book_equity_ratio, total_assets_ratio) between 0.5 and 2, true)
        else step * step_back > 0 and abs(step + step_back) > 1.7
    end
),

jumps as (
    select * from sheet_jumps
    union all
    select * from figure_jumps
),

periods as (
    select
        country,
        sheet_date,
        [{{ for_each(bit_places, 'sum((emptied >> #) & 1)') }}] as n_emptied,
        [{{ for_each(bit_places, 'sum((filled_before >> #) & 1)') }}] as n_were_filled
    from {{ ref('int_sheet_steps') }}
    inner join {{ ref('int_banks') }} using (bank_id)
    group by country, sheet_date
),

emptied_cells as (
    select
        bank_id,
        sheet_date,
        date_before,
        list_filter(
            range(1, {{ sheet_columns() | length + 1 }}),
            lambda bit: (emptied >> (bit - 1)) & 1 = 1 and (
                2 * n_emptied[bit] > n_were_filled[bit] or (is_last and {{ sheet_columns() }}[bit] in {{ named_if_emptied }})
            )
        ) as bits,
        array_to_string(list_select({{ sheet_columns() }}, bits), ', ') as subject
    from {{ ref('int_sheet_steps') }}
    inner join {{ ref('int_banks') }} using (bank_id)
    inner join periods using (country, sheet_date)
    where emptied != 0
),

findings as (
    select
        'unit_jump' as check_name,
        bank_id,
        sheet_date,
        figure || ten_to as subject,
        figure || ' is ' || {{ times('ratio') }} || ' that of ' || date_before as finding,
        is_grave
    from jumps
    union all
    select
        'copied_sheet' as check_name,
        bank_id,
        sheet_date,
        'figures' as subject,
        'Its figures are exactly those of ' || date_before as finding,
        false as is_grave
    from {{ ref('int_sheet_steps') }}
    where is_copy
    union all
    select
        'emptied_column' as check_name,
        bank_id,
        sheet_date,
        subject,
        'Filled on ' || date_before || ' and now empty: ' || subject as finding,
        false as is_grave
    from emptied_cells
    where len(bits) > 0
)

select
    findings.*,
    country
from findings
inner join {{ ref('int_banks') }} using (bank_id)
