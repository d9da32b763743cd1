"""Evenly spread points, for integrals that random draws would leave noisy."""

import numpy as np

from fairpremium_udfs.numerics.kernel import Floats

# The steps of a Kronecker sequence, one for each dimension: square roots of the primes.
KRONECKER_STEPS: Floats = np.sqrt([n for n in range(2, 200) if all(n % divisor for divisor in range(2, n))])
