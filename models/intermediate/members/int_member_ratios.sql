-- One row per member-year: its ratios as reported, the same as the logit takes them, and the largest set it has.
with members as (
    select
        *,
        if(total_assets > 0, total_assets, null) as assets,
        (month(sheet_date) + 11 - fiscal_year_end_month) % 12 + 1 as months_of_income,
        arg_min({ 'dated': sheet_date, 'assets': total_assets }, sheet_date) filter (where total_assets > 0) over (
            partition by bank_id, money_unit order by fiscal_year range between 3 preceding and 1 preceding
        ) as earlier,
        date_diff('month', earlier['dated'], sheet_date) as months_of_growth
    from {{ ref('int_member_years') }}
    where is_member
),

ratios as (
    select
        bank_id,
        fiscal_year,
        country,
        sheet_date,
        is_carried,
        closed_in,
        n_years_seen,
        book_equity / assets as equity_ratio,
        nonperforming_loans / assets as nonperforming_ratio,
        (book_equity - intangible_assets) / assets as tangible_equity_ratio,
        (nonperforming_loans + foreclosed_assets) / assets as problem_assets_ratio,
        net_income * 12 / months_of_income / assets as income_ratio,
        brokered_deposits / assets as brokered_ratio,
        (total_liabilities - core_deposits) / assets as noncore_ratio,
        construction_loans / assets as construction_ratio,
        (cash + securities) / assets as liquid_ratio,
        if(months_of_growth >= 9, ln(assets / earlier['assets']) * 12 / months_of_growth, null) as growth_ratio,
        (nonperforming_loans + coalesce(foreclosed_assets, 0) - book_equity - coalesce(loan_loss_allowance, 0)) / assets
            as net_problem_ratio
    from members
)

select
    *,
    {% for term in failure_terms() -%}
        {{ term_value(term, term.name ~ '_ratio') }} as {{ term.name }},
    {% endfor -%}
    case
        {% for name, terms in ratio_sets().items() -%}
            when {{ terms | join(' + ') }} is not null then '{{ name }}'
        {% endfor %}
    end as ratio_set
from ratios
