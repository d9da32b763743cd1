{#
    An aggregate's rows and figures, worked out again from bank_year_premiums. The interval is Hansen's (2025) jackknife
    for a mean, here from the weights that leaving out each bank moves.
#}
{% test adds_back(model, by) %}
    {%- set keys = by | join(', ') -%}
    {%- set expected -%}
        with facts as (
            select premiums.*, labels.* exclude (bank_id, fiscal_year, method)
            from {{ upstream('bank_year_premiums') }} as premiums
            left join (
                select bank_id, fiscal_year, method, money_unit, usd_per_unit,
                    ownership_class, ownership_band, is_group_affiliated, intervention_status
                from {{ upstream('int_priced') }}
            ) as labels using (bank_id, fiscal_year, method)
            where status = 'ok'
        ),

        banks as (
            select
                {{ keys }},
                count(*) as k,
                sum(premium_bps) as own_bps,
                sum(count(*)) over everyone as n,
                sum(sum(premium_bps)) over everyone as all_bps,
                if(k = n, 1 / n, k / n / (n - k)) as own_weight,
                if(k = n, 0, k * k / n / (n - k) / (n - k)) as shared_weight,
                if(k = n, 0, (all_bps - own_bps) / (n - k)) - all_bps / n as shift
            from facts
            group by {{ keys }}, bank_id
            window everyone as (partition by {{ keys }})
        ),

        margins as (
            select
                {{ keys }},
                student_t_quantile(
                    0.975, pow(sum(own_weight), 2) / (sum(pow(own_weight, 2) - pow(shared_weight, 2)) + pow(sum(shared_weight), 2))
                ) * sqrt(sum(shift * shift) / sum(own_weight) / max(n)) as margin,
                max(own_bps) / nullif(sum(own_bps), 0) as largest_bank_share,
                count(*) as n_banks
            from banks
            group by {{ keys }}
        ),

        moments as (
            select
                {{ keys }},
                count(*) as n_bank_years,
                avg(premium_bps) as mean_premium_bps,
                stddev_samp(premium_bps) as sd_premium_bps,
                median(premium_bps) as median_premium_bps,
                case
                    when min(money_unit) = max(money_unit) then weighted_avg(premium_bps, debt)
                    when count(usd_per_unit) = count(*) then weighted_avg(premium_bps, debt * usd_per_unit)
                end as debt_weighted_premium_bps
            from facts
            group by {{ keys }}
        )

        select
            moments.*,
            n_banks,
            largest_bank_share,
            greatest(mean_premium_bps - margin, 0) as mean_low_bps,
            least(mean_premium_bps + margin, 10000) as mean_high_bps
        from moments
        inner join margins on {{ for_each(by, 'moments.# is not distinct from margins.#', ' and ') }}
    {%- endset -%}
    {%- set figures = tested_columns() | reject('in', by + ['largest_bank_id']) | list %}
    {{ differences('from ' ~ tested_model(), expected, by, figures, 1e-6) }}
{% endtest %}
