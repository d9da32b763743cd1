{{ room('quality') }}

{% set n_largest = 12 %}

-- One row per sheet and set of others of its date whose assets add up to its own: all, the rows just above or below it, or
-- any among the largest.
with sheets as (
    select * from {{ ref('int_sheet_places') }}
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
        and greatest(abs(coalesce(end_amount, 0) - amount_aim), abs(coalesce(end_capital, 0) - capital_aim))
        <= {{ rounding_of_sum('amount') }}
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
    where mask & bit = 0 and greatest(abs(parts_amount - amount), abs(parts_capital - capital)) <= {{ rounding_of_sum('amount') }}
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
)

-- Where many sheets are alike, sums abound and prove nothing, so a few of each sheet's are enough.
select
    tried.*,
    n_sheets,
    row_number() over () as candidate_no
from tried
inner join systems using (country, sheet_date)
qualify row_number() over (partition by country, sheet_date, place order by n_tries, parts) <= 3
