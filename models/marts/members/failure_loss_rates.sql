with closures as (
    -- A closed bank's cost, over the assets of the last year in which it was a member.
    select
        log_size,
        fiscal_year,
        least(greatest(closure_cost / exposure, 0), 1) as loss_rate
    from {{ ref('int_member_years') }}
    inner join {{ ref('int_member_sizes') }} using (bank_id, fiscal_year)
    where closure_cost is not null and closed_in <= 2 and judged_on + to_years(closed_in) <= {{ fit_end() }}
    qualify fiscal_year = max(fiscal_year) over (partition by bank_id)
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
        fit.largest as largest_size
    from fitted
    where fit.status = 'ok'
)

select * from own
union all by name
select
    'shipped' as origin,
    *,
    pow(sd_loss_rate, 2) / (mean_loss_rate * (1 - mean_loss_rate)) as dispersion
from {{ ref('shipped_loss_rates') }}
where not exists (select 1 from own)
