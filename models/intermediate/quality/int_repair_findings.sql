{{ room('quality') }}

{% set state_it = 'give market_data a row for that day with split_ratio, the new shares per old, or 1 if there was no split' %}

-- One row per bad quote or split, with what was done about it.
with faults as (
    select
        *,
        if(factor >= 1, format('{:.3g} for 1', factor), format('1 for {:.3g}', 1 / factor)) as terms
    from {{ ref('int_quote_faults') }} as found
    where
        kind != 'repair'
        -- An intervention explains a fall.
        and not exists (
            select 1 from {{ ref('int_events') }} as listed
            where
                found.kind in ('possible_split', 'fall_or_split') and found.factor > 1 and listed.bank_id = found.bank_id
                and abs(found.first_date - listed.intervention_date) <= 4
        )
)

select
    case kind when 'stated_split' then 'split' when 'fall_or_split' then 'possible_split' else kind end as check_name,
    country,
    bank_id,
    first_date as quote_date,
    case kind
        when 'bad_quote'
            then
                format('The market cap is {:.3g} times that of the quote before, and the next undoes it. ', factor)
                || if({{ assumption('repair_quotes') }}, 'It is treated as missing', 'It is kept')
        when 'split'
            then
                format('The price and the share count of {} show a split of {}. ', last_date, terms)
                || if({{ assumption('repair_splits') }}, 'The count is changed on this day', 'Nothing is changed')
        when 'stated_split' then format('Prices and share counts are put on one basis, for the stated split of {}', terms)
        when 'fall_or_split'
            then
                format('The share count of {} changes by {}, which matches the move of the price. ', last_date, terms)
                || 'That ratio, or the swings that follow, do not fit a split, so the move is kept'
        else format('The price moves as in a split of {}, and no share count confirms it. Nothing is changed', terms)
    end as finding,
    case kind
        when 'bad_quote' then 'Correct the quote. If it is true, set repair_quotes to false'
        when 'split' then 'To confirm or deny it, {{ state_it }}'
        when 'stated_split' then 'None is needed'
        else 'Look it up, and {{ state_it }}'
    end as remedy,
    kind = 'stated_split' as is_settled
from faults
