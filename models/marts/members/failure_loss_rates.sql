{{ room('members') }}

with closures as (
    -- A closed bank's size is that of the last year in which it was a member.
    select
        log_size,
        fiscal_year,
        least(greatest(exits.closure_cost / coalesce(assets_at_closure, exposure), 0), 1) as loss_rate
    from {{ ref('int_member_years') }}
    inner join {{ ref('int_member_sizes') }} using (bank_id, fiscal_year)
    inner join {{ ref('int_exits') }} as exits using (bank_id)
    where exits.closure_cost is not null and exits.closed_on <= {{ fit_end() }}
    qualify fiscal_year = max(fiscal_year) over (partition by bank_id)
),

-- The curve would go on falling past the largest closures, where nothing is known. They weigh by their relative size,
-- which is comparable across years and currencies.
twenty as (
    select * from closures
    order by log_size desc, loss_rate asc limit 20
),

largest as (
    select sum(loss_rate * exp(log_size) order by log_size) / sum(exp(log_size) order by log_size) as lowest_loss_rate
    from twenty
),

fitted as (
    select
        count(*) as n_closures,
        min(fiscal_year) as first_year,
        max(fiscal_year) as last_year,
        avg(loss_rate order by log_size, loss_rate) as mean_loss_rate,
        stddev_samp(loss_rate order by log_size, loss_rate) as sd_loss_rate,
        loss_rates_by_size(list([log_size, loss_rate] order by log_size, loss_rate)) as fit
    from closures
    having count(*) >= 30 and '{{ assumption("failure_model") }}' != 'shipped'
),

own as (
    select
        'own' as origin,
        'this input' as source,
        first_year,
        last_year,
        n_closures,
        mean_loss_rate,
        sd_loss_rate,
        fit.dispersion,
        fit.intercept,
        fit.slope as size_slope,
        fit.bend as size_bend,
        fit.knot as size_knot,
        fit.smallest as smallest_size,
        fit.largest as largest_size,
        lowest_loss_rate
    from fitted
    cross join largest
    where fit.status = 'ok'
)

select * from own
union all by name
select
    'shipped' as origin,
    *
from {{ ref('shipped_loss_rates') }}
where not exists (select 1 from own)
