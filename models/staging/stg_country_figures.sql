{{ room('staging') }}

with figures as (
    {{ unlisted_columns('country_years', '', [('country', 'varchar', 'country'), ('year', 'integer', 'year')]) }}
)

select * from figures
where amount is not null
