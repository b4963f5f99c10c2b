"""Maximum likelihood for censored samples of a location-scale family.

On the logarithms of lifetimes, this gives the Weibull, lognormal and log-logistic fits.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np

from lifetest.arrays import Flags, Floats
from lifetest.errors import FitError
from lifetest.methods.distributions.location_scale import Family
from lifetest.methods.estimation.location_scale_likelihood import (
    LikelihoodFunction,
    LikelihoodPoint,
    likelihood_and_start,
)
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.numerics.batches import row_blocks, weighted_sums
from lifetest.methods.samples.scheme import Scheme

_BLOCK_VALUES = 60_000  # a block's few arrays stay in the processor's cache
_MOST_STEPS = 100
_MOST_HALVINGS = 40
_LAST_STEP = 1e-5  # the search ends with a step this short, which leaves an error of about 1e-10
_ROUNDING = 1e-9  # a relative decrease of the log-likelihood that may be rounding error


@dataclass(frozen=True)
class LocationScaleFit:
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


def fit_location_scale(family: Family, data: Observations) -> LocationScaleFit:
    """Maximise the likelihood of each sample.

    The log-likelihood is concave in (μ/σ, 1/σ), so Newton's method with step halving finds its
    one maximum. Samples are first shifted and scaled to a standard form, so the result is the
    same in any unit; it is good to about 1e-9 σ.

    Parameters
    ----------
    family
        The standard distribution.
    data
        One sample or a batch, under any censoring. A sample that cannot be fitted is flagged,
        and does not disturb the others.

    Returns
    -------
    LocationScaleFit
        The estimates of μ and σ, and whether they were found.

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
            return LocationScaleFit(*_fit_block(family, data))
        samples, columns = data.values.shape
        results = [np.empty(samples, kind) for kind in (float, float, float, bool, bool)]
        for block in row_blocks(samples, columns, values=_BLOCK_VALUES):
            # A block of one sample drops its axis, since arithmetic on scalars is far quicker.
            rows = block.start if block.stop - block.start == 1 else block
            for result, part in zip(results, _fit_block(family, data[rows]), strict=True):
                result[rows] = part
        return LocationScaleFit(*results)


def ml_scale(family: Family) -> Callable[[Floats, Scheme], Floats]:
    """Return the estimator of σ in the form that `Pivot.simulate` takes.

    Examples
    --------
    >>> from lifetest.methods.distributions.location_scale import NORMAL
    >>> ml_scale(NORMAL)(np.array([[1.0, 5.0]]), Scheme.first(2, 2)).round(6)
    array([2.])
    """

    def estimate(samples: Floats, scheme: Scheme) -> Floats:
        return fit_location_scale(family, Observations.ranked(samples, scheme)).scale

    return estimate


def _fit_block(family: Family, data: Observations) -> tuple[Floats, Floats, Floats, Flags, Flags]:
    """Return the fields of a LocationScaleFit."""
    largest = data.values.max(axis=-1)
    y = data.values - largest[..., None]
    failed = data.failures.sum(axis=-1)
    unit = -weighted_sums(y, data.failures) / failed
    has_maximum = (unit > 0) & (unit < np.inf)
    y /= unit[..., None]
    standard = Observations(y, data.failures, data.survivors, data.missed)
    evaluate, a, b = likelihood_and_start(family, standard)
    nan_if_none = _zero_or_nan(has_maximum)
    a, b, log_likelihood, converged = _maximise(evaluate, a + nan_if_none, b + nan_if_none)

    nan_if_failed = _zero_or_nan(converged)
    scale = unit / b + nan_if_failed
    log_likelihood = log_likelihood - failed * np.log(unit) + nan_if_failed
    if gaps := data.gaps():
        log_likelihood = log_likelihood + gaps.correction
    return largest - a * scale, scale, log_likelihood, converged, has_maximum


def _maximise(
    evaluate: LikelihoodFunction, a: Floats, b: Floats
) -> tuple[Floats, Floats, Floats, Flags]:
    """Return a, b and the log-likelihood at the maximum, and whether Newton's method converged."""
    point = evaluate(a, b)
    for _ in range(_MOST_STEPS):
        _, _, _, gradient_a, gradient_b, information_aa, information_ab, information_bb = point
        determinant = information_aa * information_bb - information_ab * information_ab
        step_a = (information_bb * gradient_a - information_ab * gradient_b) / determinant
        step_b = (information_aa * gradient_b - information_ab * gradient_a) / determinant
        step_length = abs(step_a) + abs(step_b / point.b)
        if not np.count_nonzero(step_length >= _LAST_STEP):
            break
        point = _line_search(evaluate, point, step_a, step_b)
    increase = 0.5 * (point.gradient_a * step_a + point.gradient_b * step_b)
    return point.a + step_a, point.b + step_b, point.value + increase, step_length < _LAST_STEP


def _line_search(
    evaluate: LikelihoodFunction, point: LikelihoodPoint, step_a: Floats, step_b: Floats
) -> LikelihoodPoint:
    """Halve each sample's step until its log-likelihood does not decrease."""
    lowest_allowed = point.value - _ROUNDING * (abs(point.value) + point.information_aa)
    is_searching = lowest_allowed + step_a + step_b > -np.inf  # false for NaN as well
    for _ in range(_MOST_HALVINGS):
        trial = evaluate(point.a + step_a, point.b + step_b)
        rejected = is_searching & ~(trial.value >= lowest_allowed)  # a negative b gives NaN
        if not np.count_nonzero(rejected):
            break
        divisor = np.where(rejected, 2, 1)
        step_a, step_b = step_a / divisor, step_b / divisor
    return trial


def _zero_or_nan(flags: Flags) -> Floats:
    """Return ``np.where(flags, 0, nan)``, but quickly for a scalar too."""
    return np.float64(0) / flags
