"""Great Expectations suites on the loaded inputs and on the marts."""
