"""Names for the country dimension."""

import pyarrow as pa
import pycountry

from fairpremium_udfs.wrappers.columns import Column


def country_name(codes: Column) -> pa.Array:
    """The common name of an ISO-2 code; any other label as it is."""
    names = {country.alpha_2: getattr(country, "common_name", country.name) for country in pycountry.countries}
    return pa.array([names.get(code, code) for code in codes.to_pylist()], pa.string())
