from typing import Any


def model(dbt: Any, session: Any) -> Any:
    dbt.config(materialized="own_table")
    # Imported here because the numerics are slow to load and dbt reads this file while parsing.
    from fairpremium_udfs.specifications import fit_by_method

    specs = dbt.ref("fairpremium", "stg_regression_specs").to_arrow_table().to_pylist()
    return fit_by_method(specs, dbt.ref("fairpremium", "regression_panel"))
