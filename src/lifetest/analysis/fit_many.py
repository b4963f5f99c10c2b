"""Fit many Type II samples at once, for simulation studies."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from lifetest.analysis.checks import checked_choice
from lifetest.arrays import Flags, Floats
from lifetest.errors import InputError
from lifetest.files import limits
from lifetest.lifedata.reader import whole_number
from lifetest.methods.distributions.base import Model
from lifetest.methods.distributions.lifetimes import MODELS
from lifetest.methods.estimation.lifetime_fits import METHODS, LifetimeFit, fit_model
from lifetest.methods.estimation.observations import Observations


@dataclass(frozen=True, eq=False)
class ManyFits:
    """One estimate for each sample.

    Attributes
    ----------
    parameters
        An array for each parameter's name; NaN where the sample has no fit.
    converged
        Which samples have one.
    """

    parameters: dict[str, Floats]
    converged: Flags
    _fit: LifetimeFit = field(repr=False)

    @property
    def loglik(self) -> Floats:
        """The log-likelihood of each sample at its estimates."""
        return self._fit.log_likelihood


def fit_many(
    failures: ArrayLike, *, n: int | None = None, model: str = "weibull", method: str = "ml"
) -> ManyFits:
    """Fit one model to each row of an array, as a Type II sample.

    Parameters
    ----------
    failures
        Shape (samples, r): the first r failures of each sample, in any order.
    n
        Units on test in each sample; by default r.
    model, method
        As for `fit`.

    Returns
    -------
    ManyFits
        An array of estimates for each parameter.

    Examples
    --------
    >>> fits = fit_many([[1, 2, 4], [7, 7, 7]], n=5)
    >>> fits.parameters["shape"].round(3), fits.converged
    (array([1.692,   nan]), array([ True, False]))
    """
    chosen = MODELS[checked_choice("model", model, MODELS)]
    method = checked_choice("method", method, METHODS)
    times = _checked_rows(failures, chosen)
    observed = times.shape[1]
    n = observed if n is None else whole_number("n", n, observed, limits.UNITS)
    fitted = fit_model(chosen, Observations.type_two(times, n), method=method)
    return ManyFits(fitted.parameters, fitted.converged, fitted)


def _checked_rows(failures: ArrayLike, model: Model) -> Floats:
    """Return the samples with each row sorted, or raise an InputError that names a bad row."""
    try:
        times: Floats = np.asarray(np.ma.filled(np.ma.asarray(failures, dtype=float), np.nan))
    except (TypeError, ValueError):
        raise InputError("failures must be numbers, in rows of equal length") from None
    if times.ndim != 2 or not times.size:
        raise InputError(f"failures must have one row for each sample, not the shape {times.shape}")
    # Sorting puts a NaN last, so only the ends of the sorted rows need to be checked.
    in_order = (times[:, 1:] >= times[:, :-1]).all()
    ordered = times if in_order else np.sort(times, axis=1)
    lower_bound = 0 if model.positive else -np.inf
    usable = (ordered[:, 0] > lower_bound) & (ordered[:, -1] < np.inf)
    if not usable.all():
        needed = "above zero" if model.positive else "of any sign"
        raise InputError(
            f"failures[{usable.argmin()}]: the {model.name} model needs finite times {needed}"
        )
    return ordered
