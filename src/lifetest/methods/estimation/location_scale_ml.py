"""Maximum likelihood for censored normal and smallest-extreme-value samples.

On the logarithms of lifetimes these are the lognormal and the Weibull fit.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np

from lifetest.arrays import Flags, Floats
from lifetest.errors import FitError
from lifetest.methods.distributions.location_scale import Family
from lifetest.methods.estimation.location_scale_likelihood import Expansion, Surface, surface
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.numerics.batches import row_blocks, weighted_sums
from lifetest.methods.samples.scheme import Scheme

_BLOCK_VALUES = 60_000  # a block's few arrays stay in the processor's cache
_MOST_STEPS = 100
_MOST_HALVINGS = 40
_LAST_STEP = 1e-5  # it is taken too, which leaves an error near its square
_ROUNDING = 1e-9  # a relative fall of the log-likelihood that may be noise


@dataclass(frozen=True)
class Fit:
    """Maximum likelihood estimates: arrays for a batch, numbers for a single sample.

    Attributes
    ----------
    location, scale, log_likelihood
        μ, σ and the maximum, without the combinatorial constant. NaN unless `converged`.
    converged
        Whether the maximum was found.
    has_maximum
        Whether there is one: the values are finite, and some failure precedes the largest.
    """

    location: Floats
    scale: Floats
    log_likelihood: Floats
    converged: Flags
    has_maximum: Flags

    def __getitem__(self, samples: int | slice) -> Self:
        return type(self)(*(values[samples] for values in vars(self).values()))

    def standardise(self, samples: Floats) -> Floats:
        """Return (x - μ)/σ, each sample under its own estimates."""
        return (samples - self.location[..., None]) / self.scale[..., None]

    def require_converged(self) -> None:
        """Raise a FitError that gives the reason, unless every sample was fitted."""
        if not np.all(self.has_maximum):
            raise FitError(
                "the likelihood has no maximum: it takes a failure earlier than the largest time"
            )
        if not np.all(self.converged):
            raise FitError("the search for the maximum of the likelihood did not converge")


def fit_location_scale(family: Family, data: Observations) -> Fit:
    """Maximise the likelihood of each sample.

    The log-likelihood is concave in (μ/σ, 1/σ), so Newton's method with step halving finds its
    one maximum. Samples are first shifted and scaled to a standard form, so the result is the
    same in any unit; it is good to about 1e-9 σ.

    Parameters
    ----------
    family
        NORMAL or SEV.
    data
        One sample or a batch, under any censoring. A sample that cannot be fitted is flagged,
        and does not disturb the others.

    Examples
    --------
    >>> from lifetest.methods.distributions.location_scale import SEV
    >>> times, counts = np.arange(1.0, 7.0), [1, 1, 1, 1, 1, 100]
    >>> data = Observations.right_censored(np.log(times), times < 6, counts=counts)
    >>> fit = fit_location_scale(SEV, data)
    >>> print(f"Weibull shape {1 / fit.scale:.5f}, scale {np.exp(fit.location):.4f}")
    Weibull shape 1.21554, scale 71.8322
    >>> fit_location_scale(SEV, Observations.type_two([[1, 2, 4], [7, 7, 7]], n=5)).converged
    array([ True, False])
    """
    with np.errstate(all="ignore"):  # a sample without a maximum runs through as NaN
        if data.values.ndim == 1:
            return Fit(*_fit_block(family, data))
        samples, columns = data.values.shape
        results = [np.empty(samples, kind) for kind in (float, float, float, bool, bool)]
        for block in row_blocks(samples, columns, values=_BLOCK_VALUES):
            # A lone sample goes without its axis: arithmetic on numbers is ten times as quick.
            rows = block.start if block.stop - block.start == 1 else block
            for result, part in zip(results, _fit_block(family, data[rows]), strict=True):
                result[rows] = part
        return Fit(*results)


def ml_scale(family: Family) -> Callable[[Floats, Scheme], Floats]:
    """Return the estimator of σ in the form that `Pivot.simulate` takes.

    Examples
    --------
    >>> from lifetest.methods.distributions.location_scale import NORMAL
    >>> ml_scale(NORMAL)(np.array([[1.0, 5.0]]), Scheme.first(2, 2)).round(6)
    array([2.])
    """
    return lambda samples, scheme: (
        fit_location_scale(family, Observations.ranked(samples, scheme)).scale
    )


def _fit_block(family: Family, data: Observations) -> tuple[Floats, Floats, Floats, Flags, Flags]:
    top = data.values.max(axis=-1)
    y = data.values - top[..., None]
    failed = data.failures.sum(axis=-1)
    unit = -weighted_sums(y, data.failures) / failed
    has_maximum = (unit > 0) & (unit < np.inf)
    y /= unit[..., None]
    expand, a, b = surface(family, Observations(y, data.failures, data.survivors, data.missed))
    blank = _nan_unless(has_maximum)
    a, b, value, converged = _climb(expand, a + blank, b + blank)
    blank = _nan_unless(converged)
    scale = unit / b + blank
    value = value - failed * np.log(unit) + blank
    if gaps := data.gaps():
        value = value + gaps.correction
    return top - a * scale, scale, value, converged, has_maximum


def _climb(expand: Surface, a: Floats, b: Floats) -> tuple[Floats, Floats, Floats, Flags]:
    here = expand(a, b)
    for _ in range(_MOST_STEPS):
        determinant = here.bend_aa * here.bend_bb - here.bend_ab * here.bend_ab
        step_a = (here.bend_bb * here.slope_a - here.bend_ab * here.slope_b) / determinant
        step_b = (here.bend_aa * here.slope_b - here.bend_ab * here.slope_a) / determinant
        size = abs(step_a) + abs(step_b / here.b)
        if not np.count_nonzero(size >= _LAST_STEP):
            break
        here = _step_uphill(expand, here, step_a, step_b)
    gain = 0.5 * (here.slope_a * step_a + here.slope_b * step_b)
    return here.a + step_a, here.b + step_b, here.value + gain, size < _LAST_STEP


def _step_uphill(expand: Surface, here: Expansion, step_a: Floats, step_b: Floats) -> Expansion:
    floor = here.value - _ROUNDING * (abs(here.value) + here.bend_aa)
    alive = floor + step_a + step_b > -np.inf
    for _ in range(_MOST_HALVINGS):
        there = expand(here.a + step_a, here.b + step_b)
        fell = alive & ~(there.value >= floor)  # a negative b gives NaN, and so falls too
        if not np.count_nonzero(fell):
            break
        step_a, step_b = step_a / (1 + fell), step_b / (1 + fell)
    return there


def _nan_unless(flags: Flags) -> Floats:
    return np.float64(0) / flags
