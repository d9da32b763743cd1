{{ room('staging') }}

with figures as (
    {{ unlisted_columns('bank_figures', '') }}
)

select * from figures
where amount is not null
