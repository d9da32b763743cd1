"""Why a premium moved and the capital that would bring it down, against published cases and a plain solver."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

import reference


def one(udfs, expression, *values):
    return udfs.execute(f"select {expression}", list(values)).fetchall()[0][0]


@pytest.mark.parametrize(
    ("before", "after", "leverage", "volatility", "capital"),
    [
        ((0.06, 0.04), (0.03, 0.04), 58.1481, 0, 0.039208),
        ((0.06, 0.04), (0.03, 0.05), 74.4248, 37.2911, 0.066071),
        ((0.10, 0.03), (0.01, 0.015), 86.5765, -54.5364, 0.008708),
    ],
)
def test_the_worked_cases(udfs, before, after, leverage, volatility, capital):
    split = one(udfs, "premium_split(?, ?, ?, ?, 1, 1, 0)", *before, *after)
    assert list(split.values()) == pytest.approx([leverage, volatility], abs=1e-4)
    assert one(udfs, "capital_needed(? * 1e9, ?, 1e9, 1, 1, 0, 12)", *after) / 1e9 == pytest.approx(capital, abs=1e-6)


@given(
    st.floats(1e-4, 0.3),
    st.floats(0.003, 0.6),
    st.floats(0.25, 5),
    st.floats(0.9, 1),
    st.sampled_from([0, 0.002, 0.05]),
    st.floats(0.01, 300),
)
def test_capital_needed_is_the_least_that_meets_a_yearly_target(udfs, equity, sigma, horizon, rho, dividends, target):
    assets = reference.implied_assets(np.array([equity]), sigma, rho, horizon)[0]

    def excess(capital):
        return 1e4 * reference.put(assets + capital, sigma, 1.0, horizon, dividends) / horizon - target

    expected = brentq(excess, 0, 1e5, xtol=1e-12) if excess(0) > 0 else 0
    found = one(udfs, "capital_needed(?, ?, 1, ?, ?, ?, ?)", equity, sigma, horizon, rho, dividends, target)
    assert found == pytest.approx(expected, rel=1e-6, abs=1e-8)


@pytest.mark.parametrize(
    "arguments", ["null, 0.04, 1, 1, 1, 0, 10", "0.1, 0.04, 1, 1, 1, 0, 0", "0.1, -1, 1, 1, 1, 0, 9"]
)
def test_an_undefined_need_is_null(udfs, arguments):
    assert one(udfs, f"capital_needed({arguments})") is None
