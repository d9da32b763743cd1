"""The dummies of a regression's fixed effects, and which of its columns repeat the others."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from fairpremium_udfs.numerics.kernel import Floats, Integers
from fairpremium_udfs.numerics.regression import UnsupportedError

MOST_CELLS = 50_000_000
# A column with less than this share of its length outside the earlier columns is a combination of them.
REDUNDANT = 1e-9


class Effects(NamedTuple):
    names: list[str]
    dummies: Floats
    bases: dict[str, str]


def independent_columns(design: Floats) -> list[int]:
    """Each column that is no combination of those before it, by Cholesky's elimination."""
    gram = design.T @ design
    lengths, factor, kept = np.diag(gram), np.zeros_like(gram), []
    for place in range(len(gram)):
        left = gram[place:, place] - factor[place:, :place] @ factor[place, :place]
        if left[0] > REDUNDANT * lengths[place]:
            factor[place:, place] = left / np.sqrt(left[0])
            kept.append(place)
    return kept


def _codes(effect: str, rows: pd.DataFrame) -> tuple[Integers, list[str]]:
    """An effect such as `country:fiscal_year` has a level for each pair that occurs."""
    parts = effect.split(":")
    codes, levels = pd.factorize(pd.MultiIndex.from_frame(rows[parts]) if parts[1:] else rows[effect], sort=True)
    return codes, [":".join(map(str, level)) if parts[1:] else str(level) for level in levels]


def fixed_effects(effects: list[str], rows: pd.DataFrame, notes: list[str]) -> Effects:
    """Effects that overlap, as a bank's and its country's do, lose the dummies that repeat the others."""
    names, blocks, bases = [], [np.ones((len(rows), 1))], {}
    for effect in effects:
        codes, levels = _codes(effect, rows)
        if len(levels) == 1:
            notes.append(f"no {effect} effects, as there is only one")
            continue
        if len(levels) * len(rows) > MOST_CELLS:
            raise UnsupportedError("too_many_effects", f"{effect} has {len(levels)} values")
        names += [f"{effect}={level}" for level in levels[1:]]
        blocks.append(codes[:, None] == np.arange(1, len(levels)))
        bases[effect] = levels[0]
    dummies = np.hstack(blocks)
    kept = independent_columns(dummies)[1:] if len(bases) > 1 else list(range(1, dummies.shape[1]))
    return Effects([names[place - 1] for place in kept], dummies[:, kept], bases)


def collinear_predictors(predictors: pd.DataFrame, effects: Effects) -> list[str]:
    before = np.hstack([np.ones((len(predictors), 1)), effects.dummies])
    kept = independent_columns(np.hstack([before, predictors.to_numpy()]))
    return [name for place, name in enumerate(predictors, before.shape[1]) if place not in kept]
