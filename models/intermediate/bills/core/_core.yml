models:
  - {name: int_rating_scale, description: "One row per rating on either scale."}
  - {name: int_ratings, description: "One row per bank-year with a rating, grade or spread by its end."}
  - {name: int_money_units, description: "One row per country."}
