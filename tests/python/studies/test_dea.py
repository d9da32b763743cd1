import numpy as np
import pandas as pd
from numpy.testing import assert_allclose
from scipy.optimize import linprog

from fairpremium_udfs.numerics.dea import efficiency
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


def test_scores_equal_full_programmes_with_zeros_twins_and_any_unit():
    random = np.random.default_rng(0)
    size = np.exp(random.normal(0, 1.5, (90, 1)))
    inputs, outputs = size * np.exp(random.normal(0, 0.4, (2, 90, 3)))
    inputs[:8, 0] = outputs[5:20, 1] = 0
    inputs[-1], outputs[-1] = inputs[-2], outputs[-2]
    expected = [[plain_score(inputs, outputs, bank, returns) for bank in range(90)] for returns in (False, True)]
    assert_allclose(efficiency(inputs * [1e9, 1, 1e-3], outputs * 1e6), expected, atol=1e-6)
