"""A scorecard's definition, which is JSON, as SQL."""

import json

import pyarrow as pa

from fairpremium_udfs.scorecards.query import compile_rule, figures_read
from fairpremium_udfs.wrappers.columns import Column

COMPILED = pa.struct([("query", pa.string()), ("figures", pa.list_(pa.string()))])


def scorecard_query(scorecards: Column, definitions: Column) -> pa.Array:
    """With the figures that it reads."""
    rules = [json.loads(definition or "null") for definition in definitions.to_pylist()]
    compiled = [
        {"query": compile_rule(scorecard, rule), "figures": figures_read(rule)} if scorecard and rule else None
        for scorecard, rule in zip(scorecards.to_pylist(), rules, strict=True)
    ]
    return pa.array(compiled, COMPILED)
