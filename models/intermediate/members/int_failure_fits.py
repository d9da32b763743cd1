from typing import Any


def model(dbt: Any, session: Any) -> Any:
    dbt.config(materialized="own_table")
    # Imported here because the numerics are slow to load and dbt reads this file while parsing.
    from fairpremium_udfs.failure_fits import fit_failure_models

    requests = dbt.ref("fairpremium", "int_failure_requests").to_arrow_table().to_pylist()
    return fit_failure_models(requests, dbt.ref("fairpremium", "int_failure_sample").to_arrow_table())
