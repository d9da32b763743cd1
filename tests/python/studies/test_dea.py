import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import linprog

from fairpremium_udfs.numerics import dea
from harness import SHARED, needs_shared


def plain_score(inputs, outputs, bank, variable_returns):
    rows = np.block([[-inputs[bank][:, None], inputs.T], [np.zeros((outputs.shape[1], 1)), -outputs.T]])
    convex = {"A_eq": [[0] + [1] * len(inputs)], "b_eq": [1]} if variable_returns else {}
    return linprog([1] + [0] * len(inputs), rows, np.append(0 * inputs[bank], -outputs[bank]), **convex).fun


@needs_shared
def test_all_247_reference_scores(udfs):
    banks = pd.read_csv(SHARED / "reference" / "dea_banks.csv")
    tables = [banks.filter(like=prefix).to_numpy().tolist() for prefix in ("input_", "output_")]
    ((scores,),) = udfs.execute("select dea_efficiency(?, ?)", tables).fetchall()
    assert len(banks) == 247
    assert_allclose([scores["ccr"], scores["bcc"]], [banks.ccr, banks.bcc], atol=1e-6, rtol=0)


@pytest.mark.parametrize("unproved", [0, 0.3])
def test_scores_equal_full_programmes_with_zeros_twins_and_any_unit(unproved, monkeypatch):
    random = np.random.default_rng(0)
    size = np.exp(random.normal(0, 1.5, (90, 1)))
    inputs, outputs = size * np.exp(random.normal(0, 0.4, (2, 90, 3)))
    inputs[:8, 0] = outputs[5:20, 1] = 0
    inputs[-1], outputs[-1] = inputs[-2], outputs[-2]
    expected = [[plain_score(inputs, outputs, bank, returns) for bank in range(90)] for returns in (False, True)]
    simplex = dea.simplex_scores
    monkeypatch.setattr(
        dea, "simplex_scores", lambda *banks: np.where(random.random(90) < unproved, np.nan, simplex(*banks))
    )
    assert_allclose(dea.efficiency(inputs * [1e9, 1, 1e-3], outputs * 1e6), expected, atol=1e-6)


@pytest.mark.parametrize("variable_returns", [False, True])
def test_the_simplex_proves_every_score_among_many_ties(variable_returns):
    inputs, outputs = np.random.default_rng(1).integers(1, 4, (2, 60, 3)).astype(float)
    banks = np.hstack([inputs, -outputs, np.ones((60, int(variable_returns)))])
    expected = [plain_score(inputs, outputs, bank, variable_returns) for bank in range(60)]
    assert_allclose(dea.simplex_scores(banks, 3, 6), expected, atol=1e-9)
