{{ room('fund') }}

-- One row per country-year: its members as the long run takes them, and what the next ten years then cost.
with systems as (
    select
        country,
        fiscal_year,
        any_value(dispersion) as dispersion,
        fsum(long_run_chance * loss_if_closed * local_per_unit) as yearly_loss,
        list({{ simulated_member('repeat([long_run_chance], 5)') }} order by bank_id) as members
    from {{ ref('int_members') }}
    inner join {{ ref('int_long_run_members') }} using (bank_id, fiscal_year)
    where span = 'chosen'
    group by country, fiscal_year
),

horizons as (
    select
        systems.country,
        fiscal_year,
        leads.horizon_years,
        if(count(loss) = horizon_years, sum(loss order by year), null) as realised_loss,
        if(count(n_closures) = horizon_years, cast(sum(n_closures) as bigint), null) as n_failures
    from systems
    cross join range(1, 11) as leads (horizon_years)
    left join {{ ref('loss_record') }} as record
        on systems.country = record.country and year between fiscal_year + 1 and fiscal_year + horizon_years
    group by systems.country, fiscal_year, leads.horizon_years
),

realised as (
    select
        country,
        fiscal_year,
        list(realised_loss order by horizon_years) as recorded_losses,
        list(n_failures order by horizon_years) as recorded_failures
    from horizons
    group by country, fiscal_year
),

described as (
    select
        systems.*,
        views.* exclude (country, fiscal_year, span),
        n_members,
        insured_amount,
        recorded_losses,
        recorded_failures,
        'long_run' as view,
        repeat([factor_weight], 5) as correlations,
        -- Past years are there to be set against what followed, which needs fewer draws.
        if(is_latest, 1, 5) as error_multiple
    from systems
    inner join realised using (country, fiscal_year)
    inner join {{ ref('int_systems') }} using (country, fiscal_year)
    inner join {{ ref('int_long_run_views') }} as views using (country, fiscal_year)
    where span = 'chosen'
)

select
    *,
    {{ view_fingerprint() }} as fingerprint
from described
