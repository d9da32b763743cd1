{{ room('quality') }}

{% set figures = telling_figures() | reject('eq', 'total_liabilities') | list %}

-- One row per sheet that is the sum of others of its date.
-- Round or proportional figures add up by chance, so the digits that agree must outweigh the sums tried.
with terms as (
    select
        * exclude (parts),
        unnest(list_append(parts, place)) as term_place
    from {{ ref('int_sum_candidates') }}
),

cells as (
    select
        candidate_no,
        terms.country,
        terms.sheet_date,
        sheets.bank_id,
        n_times,
        n_tries,
        n_sheets,
        sheets.amount,
        term_place = terms.place as is_whole,
        unnest({{ ['amount'] + figures[1:] }}) as figure,
        unnest([sheets.amount, {{ figures[1:] | join(', ') }}]) as cell
    from terms
    inner join {{ ref('int_sheet_places') }} as sheets
        on terms.country = sheets.country and terms.sheet_date = sheets.sheet_date and term_place = sheets.place
    inner join {{ ref('stg_balance_sheets') }} as filed on sheets.bank_id = filed.bank_id and sheets.sheet_date = filed.sheet_date
),

compared as (
    select
        candidate_no,
        country,
        sheet_date,
        n_tries,
        n_sheets,
        max(bank_id) filter (where is_whole) as whole_id,
        arg_max(bank_id, (cells.amount, bank_id), 3) filter (where not is_whole) as largest_parts,
        count(*) - 1 as n_parts,
        max(cells.amount) as whole_amount,
        max(cell) filter (where is_whole) as whole,
        abs(sum(cell / n_times) filter (where not is_whole) - whole) as gap,
        figure = 'amount' or max(cell / cells.amount) - min(cell / cells.amount) > 0.001 as is_telling,
        gap <= {{ rounding_of_sum('whole_amount') }} as is_exact,
        -- Banks' ratios are alike, so a near miss proves ten times less.
        if(is_exact, 2, 20) as leeway,
        case
            when not is_exact and (n_tries > 1 or gap > 0.05 * abs(whole)) then -2
            when is_telling and whole != 0 and gap is not null
                then least({{ significant_digits('whole') }}, log10(abs(whole) / greatest(leeway * gap, 1e-7 * abs(whole))))
            else 0
        end as n_digits
    from cells
    group by candidate_no, country, sheet_date, n_tries, n_sheets, figure
),

weighed as (
    select
        country,
        sheet_date,
        whole_id as bank_id,
        n_parts,
        largest_parts,
        count(*) filter (where n_digits > 0) as n_figures,
        bool_and(is_exact) as is_all_exact,
        sum(n_digits) - log10(n_tries * n_sheets) as evidence
    from compared
    group by candidate_no, country, sheet_date, whole_id, n_parts, largest_parts, n_tries, n_sheets
),

-- A total is near its parts on every date. A large bank is near the sum of its rivals only now and then.
steady as (
    select bank_id from {{ ref('int_sheet_places') }} as sheets
    left join weighed as near using (bank_id, sheet_date)
    where bank_id in (select weighed.bank_id from weighed)
    group by bank_id
    having 2 * count(distinct near.sheet_date) > count(distinct sheets.sheet_date)
)

select
    'sum_of_others' as check_name,
    country,
    bank_id,
    sheet_date,
    'figures' as subject,
    'Its figures are the sum of those of ' || if(n_parts > 3, n_parts || ' other rows, the largest being ', '')
    || array_to_string(largest_parts, ', ') as finding,
    evidence >= 5 and n_figures > 1 as is_grave
from weighed
where evidence >= 2 and (is_all_exact or evidence >= 5 or bank_id in (select steady.bank_id from steady))
qualify row_number() over (partition by bank_id, sheet_date order by evidence desc, n_parts asc, largest_parts asc) = 1
