"""The penalised logit with several countries, against a general optimiser."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import minimize
from scipy.special import expit, log_expit

from fairpremium_udfs.numerics.failures.learning import Beliefs, learn_logit


@pytest.mark.parametrize("is_level_free", [False, True])
def test_each_country_gets_its_own_constant_and_a_wrong_sign_stays_at_zero(is_level_free):
    random = np.random.default_rng(5)
    countries, terms = random.integers(0, 4, 3000), random.normal(1, 1, (3000, 3))
    is_hit = random.random(3000) < expit(np.array([-3, -2, -4, -30])[countries] + terms @ [-1, 0.5, -0.5])
    spreads = np.full(3, np.inf if is_level_free else 0.25)
    beliefs = Beliefs(np.array([-5.0, -5, -4, -5]), np.array([-0.5, 0.8, 0.1]), spreads, np.ones(3), is_level_free)

    def penalised(weights):
        constants, slopes = weights[:4], weights[4:]
        strays = constants - beliefs.constants + (slopes - beliefs.slopes).sum()
        strays = strays - strays.mean() * is_level_free
        index = constants[countries] + terms @ slopes
        penalty = (strays**2).sum() / 8 + (((slopes - beliefs.slopes) / spreads) ** 2).sum() / 2
        return penalty - log_expit(np.where(is_hit, index, -index)).sum()

    bounds = [(None, None)] * 4 + [(None, 0), (0, None), (0, None)]
    best = minimize(penalised, np.zeros(7), bounds=bounds, jac="3-point", options={"ftol": 1e-15, "gtol": 1e-9}).x
    design = np.column_stack([np.ones(3000), terms])
    found = learn_logit(design, is_hit.astype(float), countries, np.array([-1.0, 1, 1]), beliefs).coefficients
    assert_allclose([*(found[0] + found[4:]), *found[1:4]], best, atol=1e-4)
    assert found[3] == 0
