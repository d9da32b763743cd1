{% set figures = telling_figures() | reject('eq', 'total_liabilities') | list %}
{% set n_largest = 12 %}
{% set rounding = 'least(n_parts / 2, 0.001 * amount) + 1e-9 * amount' %}

-- One row per sheet that is the sum of others of its date: of all, of the rows just above or below it, or of any among the
-- largest. Round or proportional figures add up by chance, so the digits that agree must outweigh the sums tried.
with listed as (
    select
        row_number() over () as row_no,
        bank_id,
        sheet_date,
        coalesce(total_assets, total_liabilities) as amount,
        coalesce(book_equity, 0) as capital
    from {{ ref('stg_balance_sheets') }}
),

sheets as (
    select
        country,
        sheet_date,
        bank_id,
        amount,
        capital,
        row_number() over so_far as place,
        sum(amount) over so_far as amount_so_far,
        sum(capital) over so_far as capital_so_far,
        lag(amount) over so_far as amount_above,
        lead(amount) over so_far as amount_below
    from listed
    inner join {{ ref('int_banks') }} using (bank_id)
    where amount > 0 and isfinite(amount + capital)
    window so_far as (partition by country, sheet_date order by row_no rows unbounded preceding)
),

systems as (
    select
        country,
        sheet_date,
        count(*) as n_sheets,
        sum(amount) as all_amount,
        sum(capital) as all_capital,
        arg_max({ 'place': place, 'amount': amount, 'capital': capital }, (amount, place), {{ n_largest }}) as largest,
        row_number() over (partition by country order by n_sheets > 2 desc, sheet_date desc) = 1 as is_newest
    from sheets
    group by country, sheet_date
),

aims as (
    select
        * exclude (amount_above, amount_below, bank_id),
        -1 as side,
        amount_so_far - 2 * amount as amount_aim,
        capital_so_far - 2 * capital as capital_aim
    from sheets
    where amount > amount_above
    union all
    select
        * exclude (amount_above, amount_below, bank_id),
        1 as side,
        amount_so_far + amount as amount_aim,
        capital_so_far + capital as capital_aim
    from sheets
    where amount > amount_below
),

ends as (
    select
        country,
        sheet_date,
        place as end_place,
        amount_so_far - amount / 2 as middle,
        amount_so_far as end_amount,
        capital_so_far as end_capital
    from sheets
),

runs as (
    select
        aims.country,
        aims.sheet_date,
        place,
        amount,
        if(side < 0, coalesce(end_place, 0), place) + 1 as first_part,
        if(side < 0, place, end_place + 1) - first_part as n_parts
    from aims
    asof left join ends on aims.country = ends.country and aims.sheet_date = ends.sheet_date and amount_aim >= middle
    where
        n_parts > 1
        and greatest(abs(coalesce(end_amount, 0) - amount_aim), abs(coalesce(end_capital, 0) - capital_aim)) <= {{ rounding }}
),

-- Beside subtotals, the others add up to twice the total. It may also leave out a few small banks, or hold some more.
totals as (
    select
        country,
        sheet_date,
        largest[1]['place'] as place,
        largest[1]['amount'] as amount,
        n_sheets - 1 as n_parts,
        least(round(all_amount / amount) - 1, 3) as n_times
    from systems
    where n_parts > 1 and n_times > 0 and abs(all_amount - (n_times + 1) * amount) <= 0.02 * amount
),

giants as (
    select
        country,
        sheet_date,
        1 << len(largest) as n_masks,
        1 << (generate_subscripts(largest, 1) - 1) as bit,
        unnest(largest, recursive := true)
    from systems
    where is_newest
),

subsets as (
    select
        country,
        mask,
        count(*) as n_parts,
        sum(amount) as parts_amount,
        sum(capital) as parts_capital
    from giants
    inner join range({{ 2 ** n_largest }}) as masks (mask) on masks.mask < n_masks and mask & bit > 0
    group by country, mask
    having n_parts > 1
),

sums_of_giants as (
    select
        country,
        sheet_date,
        place,
        mask,
        n_masks
    from subsets
    inner join giants using (country)
    where mask & bit = 0 and greatest(abs(parts_amount - amount), abs(parts_capital - capital)) <= {{ rounding }}
),

tried as (
    select
        country,
        sheet_date,
        place,
        range(first_part, first_part + n_parts) as parts,
        1 as n_times,
        n_parts as n_tries
    from runs
    union all
    select
        country,
        sheet_date,
        place,
        list_filter(range(1, n_parts + 2), lambda part: part != place) as parts,
        n_times,
        1 as n_tries
    from totals
    union all
    select
        country,
        sums.sheet_date,
        sums.place,
        list(giants.place order by giants.place) as parts,
        1 as n_times,
        sums.n_masks as n_tries
    from sums_of_giants as sums
    inner join giants using (country)
    where mask & bit > 0
    group by country, sums.sheet_date, sums.place, mask, sums.n_masks
),

-- Where many sheets are alike, sums abound and prove nothing, so a few of each sheet's are enough.
candidates as (
    select
        *,
        row_number() over () as candidate_no
    from tried
    qualify row_number() over (partition by country, sheet_date, place order by n_tries, parts) <= 3
),

terms as (
    select
        * exclude (parts),
        unnest(list_append(parts, place)) as term_place
    from candidates
),

cells as (
    select
        candidate_no,
        terms.country,
        terms.sheet_date,
        sheets.bank_id,
        n_times,
        n_tries,
        sheets.amount,
        term_place = terms.place as is_whole,
        unnest({{ ['amount'] + figures[1:] }}) as figure,
        unnest([sheets.amount, {{ figures[1:] | join(', ') }}]) as cell
    from terms
    inner join sheets on terms.country = sheets.country and terms.sheet_date = sheets.sheet_date and term_place = sheets.place
    inner join {{ ref('stg_balance_sheets') }} as filed on sheets.bank_id = filed.bank_id and sheets.sheet_date = filed.sheet_date
),

compared as (
    select
        candidate_no,
        country,
        sheet_date,
        n_tries,
        max(bank_id) filter (where is_whole) as whole_id,
        arg_max(bank_id, (cells.amount, bank_id), 3) filter (where not is_whole) as largest_parts,
        count(*) - 1 as n_parts,
        max(cells.amount) as whole_amount,
        max(cell) filter (where is_whole) as whole,
        abs(sum(cell / n_times) filter (where not is_whole) - whole) as gap,
        figure = 'amount' or max(cell / cells.amount) - min(cell / cells.amount) > 0.001 as is_telling,
        gap <= {{ rounding | replace('amount', 'whole_amount') }} as is_exact,
        -- Banks' ratios are alike, so a near miss proves ten times less.
        if(is_exact, 2, 20) as leeway,
        case
            when not is_exact and (n_tries > 1 or gap > 0.05 * abs(whole)) then -2
            when is_telling and whole != 0 and gap is not null
                then least({{ significant_digits('whole') }}, log10(abs(whole) / greatest(leeway * gap, 1e-7 * abs(whole))))
            else 0
        end as n_digits
    from cells
    group by candidate_no, country, sheet_date, n_tries, figure
),

weighed as (
    select
        country,
        sheet_date,
        whole_id as bank_id,
        n_parts,
        largest_parts,
        count(*) filter (where n_digits > 0) as n_figures,
        sum(n_digits) - log10(n_tries * n_sheets) as evidence
    from compared
    inner join systems using (country, sheet_date)
    group by candidate_no, country, sheet_date, whole_id, n_parts, largest_parts, n_tries, n_sheets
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
where evidence >= 2
qualify row_number() over (partition by bank_id, sheet_date order by evidence desc, n_parts asc, largest_parts asc) = 1
