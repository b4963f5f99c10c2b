"""The scaled Muth distribution as a `scipy.stats` distribution.

It is kept apart from the formulas in `muth`, because `scipy.stats` is slow to import.
"""

from typing import Any

import numpy as np
from scipy.stats import rv_continuous

from lifetest.arrays import Flags, Floats
from lifetest.methods.distributions import muth as standard


class MuthDistribution(rv_continuous):
    """The Muth distribution, with survival function exp(α x - (exp(α x) - 1)/α) for x ≥ 0.

    The shape is 0 ≤ `alpha` ≤ 1, and `scale` is the mean β.

    Examples
    --------
    >>> life = muth(0.5, scale=100)
    >>> float(life.mean()), round(float(life.median()), 2)
    (100.0, 90.61)
    """

    def _argcheck(self, alpha: Floats) -> Flags:
        return (alpha >= 0) & (alpha <= 1)

    def _shape_info(self) -> list[Any]:
        # scipy.stats.fit asks for this, and scipy has no public name for the class.
        from scipy.stats._distn_infrastructure import _ShapeInfo

        return [_ShapeInfo("alpha", False, (0, 1), (True, True))]

    def _fitstart(self, data: Any, args: Any = None) -> tuple[float, float, float]:
        times = data._uncensor() if hasattr(data, "_uncensor") else data
        return 0.5, 0.0, float(np.max(times)) / 2

    def _logpdf(self, x: Floats, alpha: Floats) -> Floats:
        return standard.log_density(x, alpha)

    def _pdf(self, x: Floats, alpha: Floats) -> Floats:
        return np.exp(self._logpdf(x, alpha))

    def _logsf(self, x: Floats, alpha: Floats) -> Floats:
        return -standard.cumulative_hazard(x, alpha)

    def _sf(self, x: Floats, alpha: Floats) -> Floats:
        return np.exp(self._logsf(x, alpha))

    def _cdf(self, x: Floats, alpha: Floats) -> Floats:
        return -np.expm1(self._logsf(x, alpha))

    def _ppf(self, p: Floats, alpha: Floats) -> Floats:
        return standard.from_hazard(-np.log1p(-p), alpha)

    def _isf(self, p: Floats, alpha: Floats) -> Floats:
        return standard.from_hazard(-np.log(p), alpha)

    def _stats(self, alpha: Floats) -> tuple[Floats, None, None, None]:
        return np.ones_like(alpha, dtype=float), None, None, None


muth = MuthDistribution(a=0.0, name="muth", shapes="alpha")
