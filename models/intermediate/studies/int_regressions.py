from typing import Any


def model(dbt: Any, session: Any) -> Any:
    dbt.config(materialized="own_table")
    # Imported here because the numerics are slow to load and dbt reads this file while parsing.
    from fairpremium_udfs.specifications import fit_by_method

    specs = dbt.ref("fairpremium", "stg_regression_specs").to_arrow_table().to_pylist()
    figures = dbt.ref("fairpremium", "int_regression_figures").df()
    groups = dbt.ref("fairpremium", "int_own_groups").df()
    return fit_by_method(specs, dbt.ref("fairpremium", "regression_panel"), figures, groups)
