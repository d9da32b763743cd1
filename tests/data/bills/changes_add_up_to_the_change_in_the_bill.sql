with changes as (
    select
        bank_id,
        scorecard,
        sum(amount) as explained
    from {{ ref('bill_changes') }}
    group by bank_id, scorecard
)

select
    bank_id,
    scorecard,
    explained,
    arg_max(contribution, fiscal_year, 2) as bills
from changes
inner join {{ ref('scorecard_bills') }} using (bank_id, scorecard)
group by bank_id, scorecard, explained
having abs(bills[1] - bills[2] - explained) > 1e-9 * (bills[1] + bills[2])
