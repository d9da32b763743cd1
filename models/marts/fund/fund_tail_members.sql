{{ room('fund') }}

with shares as (
    select
        country,
        fiscal_year,
        losses.horizons[5].tail_mean as tail_mean,
        unnest(bank_ids) as bank_id,
        unnest(losses.tail_shares) as share_of_tail
    from {{ ref('int_fund_losses') }}
),

foremost as (
    select
        *,
        row_number() over (partition by country, fiscal_year order by share_of_tail desc, bank_id asc) as tail_rank
    from shares
    where share_of_tail > 0
    qualify tail_rank <= 20
)

select
    foremost.country,
    fiscal_year,
    bank_id,
    tail_rank,
    share_of_tail,
    share_of_tail * tail_mean as tail_loss,
    chance_within_5 as failure_probability_5y,
    loss_if_closed * local_per_unit as loss_if_closed
from foremost
inner join {{ ref('int_members') }} using (bank_id, fiscal_year)
order by foremost.country, fiscal_year, tail_rank
