"""The failure logit of one or several countries, learnt from their closures with the shipped one as its prior."""

from typing import NamedTuple

import numpy as np
from scipy.special import expit

from fairpremium_udfs.numerics.failures.signed_logit import NO_GROUPS, LogitFit, Prior, fit_signed_logit
from fairpremium_udfs.numerics.kernel import Floats, Integers

# Standard deviations of the prior: of a slope, per standard deviation of its term, and of a country's constant.
SHIPPED_SPREAD, CONSTANT_SPREAD = 0.25, 2.0
# A user's term could have any effect, whereas a shipped one has a known effect that may differ here.
OWN_SPREAD = 1.0


class Beliefs(NamedTuple):
    """The shipped logit, and how far each slope may stray from it."""

    constants: Floats
    """By country."""
    slopes: Floats
    spreads: Floats
    """Infinite for a slope that is left to the data."""
    means: Floats
    """The terms at which the constants' prior applies."""
    is_level_free: bool


def _prior(beliefs: Beliefs, n_offsets: int) -> Prior:
    n_slopes = len(beliefs.slopes)
    each = np.eye(1 + n_slopes + n_offsets)
    slopes, offsets = each[1 : 1 + n_slopes], each[1 + n_slopes :]
    parts = [(slopes / beliefs.spreads[:, None], beliefs.slopes / beliefs.spreads)]
    if beliefs.is_level_free:
        # Countries still lean on each other, or one without a closure would have no finite constant.
        apart = (beliefs.constants - beliefs.constants.mean())[:n_offsets]
        parts.append((offsets / CONSTANT_SPREAD, apart / CONSTANT_SPREAD))
    else:
        levels = each[:1] + beliefs.means @ slopes + (offsets if n_offsets else 0)
        parts.append((levels / CONSTANT_SPREAD, (beliefs.constants + beliefs.means @ beliefs.slopes) / CONSTANT_SPREAD))
        # Only the sum of the constant and an offset matters, so the offsets are made to add up to zero.
        parts.append((offsets.sum(axis=0, keepdims=True), np.zeros(1)))
    return Prior(*(np.concatenate(side) for side in zip(*parts, strict=True)))


def learn_logit(
    design: Floats, outcome: Floats, countries: Integers, signs: Floats, beliefs: Beliefs, start: Floats | None = None
) -> LogitFit:
    """The constant, the slopes, and with several countries an offset for each."""
    n_offsets = len(beliefs.constants) if len(beliefs.constants) > 1 else 0
    all_signs = np.concatenate([[0.0], signs, np.zeros(n_offsets)])
    groups = countries if n_offsets else NO_GROUPS
    return fit_signed_logit(design, outcome, all_signs, start, _prior(beliefs, n_offsets), groups)


def level_shifts(indices: Floats, outcome: Floats, countries: Integers, centres: Floats) -> Floats:
    """By country, the posterior mode of a number added to every index."""
    shifts = centres.copy()
    for _ in range(100):
        chances = expit(indices + shifts[countries])
        gradient = np.bincount(countries, outcome - chances, len(shifts)) - (shifts - centres) / CONSTANT_SPREAD**2
        step = gradient / (np.bincount(countries, chances * (1 - chances), len(shifts)) + CONSTANT_SPREAD**-2)
        shifts += np.clip(step, -1, 1)
        if np.abs(step).max() < 1e-10:
            break
    return shifts
