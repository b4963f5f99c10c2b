"""The posterior of a location-scale model for one sample, on a grid of its two parameters.

The posterior is a device for intervals with good frequentist coverage under any censoring. Let x be
the time or its logarithm, z = (x - μ)/σ, and a the value of z at the *end*, the latest time in the
data. The grid has a row for each ln σ, and along each row it runs over a. There are two priors:

- The default is 1/σ on (μ, σ). If the test ended at a failure, posterior probabilities are then
  exact confidence levels, conditional on the sample's configuration (Lawless 2003, appendix E).
- The *adjusted* prior is √h(a) on (a, ln σ), with h the standard hazard. It is for tests that ended
  at a fixed time, and counts half a failure at the end, as Jeffreys's prior does for a Poisson
  count. It is ours, and is supported by simulated coverage, not by a proof.

With left truncation (units that entered late), the likelihood has a ridge along which the observed
fraction of the units' cumulative hazard goes to zero. The adjusted prior is then multiplied by that
fraction to the power 3/2, the rate at which Jeffreys's prior falls along the ridge.

The code of this package assumes that the standard density is log-concave, as the normal, SEV and
logistic densities are. The posterior then has one peak along each row, and the hazard increases.
"""

import functools
import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev
from scipy.special import ndtr, ndtri

from lifetest.arrays import Floats
from lifetest.errors import InputError
from lifetest.methods.distributions.base import FixedShape, LocationScale, LogLocationScale, Model
from lifetest.methods.distributions.location_scale import SEV, Family
from lifetest.methods.estimation.lifetime_fits import LifetimeFit
from lifetest.methods.estimation.location_scale_likelihood import log_likelihood
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.location_scale_posterior.binning import condense_sample
from lifetest.methods.location_scale_posterior.grid_range import LogDensity, choose_rows, row_ranges
from lifetest.methods.numerics.batches import row_blocks

BIN_WIDTH = 0.25  # in units of σ, for condensing a long sample

_CELLS = 128  # intervals between the nodes of a row
_CELLS_OF_SINGLE_ROW = 2048
_COARSE_CELLS = 32
_DEGREE = 28  # of the polynomial that interpolates the log density along a row
_BLOCK_VALUES = 30_000  # a block stays in the processor's cache
_MIN_PROBABILITY = 1e-15
_MIN_RELATIVE_MASS = 1e-7


@dataclass(frozen=True)
class LocationScalePosterior:
    """One sample's posterior under one model, as a discrete distribution of a and σ.

    Attributes
    ----------
    model, family
        The model, and its standard family.
    end
        The latest time in the data.
    fitted_scale
        The maximum likelihood estimate of σ.
    scales
        σ in each row, as a column. A model with a fixed shape has one row.
    z_end
        a at each node; evenly spaced along a row.
    mass
        The probability of each node.
    normal_scores
        Φ⁻¹ of the distribution function of a given σ, at each node. It is nearly linear in a, so
        it interpolates well.
    """

    model: Model
    family: Family
    end: float
    fitted_scale: float
    scales: Floats
    z_end: Floats
    mass: Floats
    normal_scores: Floats

    @functools.cached_property
    def row_mass(self) -> Floats:
        """The probability of each row."""
        return self.mass.sum(axis=1)

    def nodes(self, *, coarse: bool) -> tuple[Floats, Floats, Floats]:
        """Return a, σ and the probability of each node that is not negligible, as flat arrays.

        The coarse nodes are enough to average a function that is as smooth as the posterior.
        """
        every = (self.z_end.shape[1] - 1) // _COARSE_CELLS if coarse else 1
        z_end, mass = self.z_end[:, ::every], self.mass[:, ::every]
        kept = mass > _MIN_RELATIVE_MASS * mass.max()
        scales = np.broadcast_to(self.scales, mass.shape)
        return z_end[kept], scales[kept], mass[kept] / mass[kept].sum()

    def to_offset(self, times: Any) -> Floats:
        """Return the *offset* of each time: x at that time, minus x at the end."""
        return _offsets(self.model, self.end, times)

    @np.errstate(over="ignore")
    def to_time(self, offsets: Any) -> Floats:
        """Return the times that have these offsets."""
        return self.end * np.exp(offsets) if self.model.positive else self.end + offsets

    def probability_below(self, bounds: Floats) -> float:
        """Return the probability that a lies below a bound, given as a column with each row's."""
        first, last = self.z_end[:, :1], self.z_end[:, -1:]
        indices = (bounds - first) / (last - first) * (self.z_end.shape[1] - 1)
        return float(self.probability_below_index(indices)[0])

    def probability_below_index(self, indices: Floats) -> Floats:
        """Return `probability_below` for each column of bounds, given as fractional indices."""
        rows, nodes = self.normal_scores.shape
        indices = np.clip(indices, 0, nodes - 1)
        row, cell = np.arange(rows)[:, None], np.minimum(indices.astype(int), nodes - 2)
        left, right = self.normal_scores[row, cell], self.normal_scores[row, cell + 1]
        return self.row_mass @ ndtr(left + (indices - cell) * (right - left))


def has_grid_posterior(model: Model) -> bool:
    """Return whether a model is a location-scale model of the times or of their logarithms.

    Examples
    --------
    >>> from lifetest.methods.distributions.lifetimes import MODELS
    >>> [name for name, model in MODELS.items() if not has_grid_posterior(model)]
    ['gamma', 'muth']
    """
    return isinstance(model, LocationScale | LogLocationScale | FixedShape)


@np.errstate(all="ignore")  # far from the fit, terms overflow and the density is zero
def grid_posterior(
    fit: LifetimeFit, *, adjusted: bool = False, model: Model | None = None
) -> LocationScalePosterior:
    """Compute one sample's posterior, on a grid that covers all of it.

    Unless the shape is fixed, the posterior is proper only with two failures that were observed,
    or that lie between two inspections. With left truncation only the adjusted posterior is
    proper, and it is so even if the likelihood has no maximum.

    Parameters
    ----------
    fit
        The sample's maximum likelihood fit, at which the search for the grid starts.
    adjusted
        Whether to use the adjusted prior.
    model
        By default that of the fit. A model whose likelihood has no maximum can start from the fit
        of a similar one.

    Returns
    -------
    LocationScalePosterior

    References
    ----------
    Lawless, J. F. (2003). Statistical Models and Methods for Lifetime Data, 2nd edition. Wiley.

    Examples
    --------
    >>> from lifetest.methods.distributions.lifetimes import EXPONENTIAL
    >>> from lifetest.methods.estimation.lifetime_fits import fit_model
    >>> posterior = grid_posterior(fit_model(EXPONENTIAL, Observations.type_two([1, 2, 4], n=4)))
    >>> round(float((posterior.mass * np.exp(posterior.z_end)).sum()), 5)  # H(4) ~ 4 Gamma(3) / 11
    1.09091
    """
    model = model or fit.model
    family, scale = _standard_family(model), _fitted_scale(fit)
    end = float(fit.data.values.max())
    data = replace(fit.data, values=_offsets(model, end, fit.data.values))
    log_density = _log_posterior(family, condense_sample(data, BIN_WIDTH * scale), adjusted)
    if isinstance(model, FixedShape):
        scales, cells = np.array([[scale]]), _CELLS_OF_SINGLE_ROW
        low, high = row_ranges(log_density, scales)
    else:
        scales, low, high = choose_rows(log_density, family, scale, float(data.failing.sum()))
        cells = _CELLS

    # Evaluate each row at a few Chebyshev nodes, and drop the rows whose density is zero.
    nodes, interpolation = _chebyshev_interpolation(cells)
    width = (high - low)[:, None]
    logs = log_density(low[:, None] + width * nodes, scales)
    kept = np.isfinite(logs.max(axis=1))
    logs, scales, low, width = logs[kept], scales[kept], low[kept], width[kept]

    # Interpolate to the ends and the middle of each cell. The clipping limits any overshoot.
    peaks = logs.max(axis=1, keepdims=True)
    density = np.exp(np.minimum(np.maximum(logs - peaks, -200) @ interpolation, 1))
    mass = density[:, ::2] * width * np.exp(peaks - peaks.max())
    z_end = low[:, None] + width * np.linspace(0, 1, cells + 1)
    return LocationScalePosterior(
        model, family, end, scale, scales, z_end, mass / mass.sum(), _normal_scores(density)
    )


def _standard_family(model: Model) -> Family:
    if isinstance(model, LogLocationScale):
        return model.of_logs.family
    if isinstance(model, LocationScale):
        return model.family
    if isinstance(model, FixedShape):  # a Weibull model of known shape
        return SEV
    raise InputError(f"the {model.name} model is not one of location and scale")


def _fitted_scale(fit: LifetimeFit) -> float:
    if isinstance(fit.model, FixedShape):
        return 1 / fit.model.power
    return math.exp(fit.model.coordinates_of(*fit.estimates)[1])


@np.errstate(divide="ignore")
def _offsets(model: Model, end: float, times: Any) -> Floats:
    return np.log(np.divide(times, end)) if model.positive else np.subtract(times, end)


def _log_posterior(family: Family, data: Observations, adjusted: bool) -> LogDensity:
    """Return the log posterior density in (a, ln σ), for data whose values are offsets."""

    def evaluate_block(z_end: Floats, scales: Floats) -> Floats:
        logs = log_likelihood(family, data, -z_end * scales, scales)
        if not adjusted:
            return logs + np.log(scales)
        if data.entrants is not None:
            hazards = family.cumulative_hazard(z_end[..., None] + data.values / scales[..., None])
            before_entry = (hazards @ data.entrants) / (hazards @ (data.failing + data.survivors))
            logs += 1.5 * np.log1p(-before_entry)
        return logs + np.log(family.hazard(z_end)) / 2

    def log_density(z_end: Floats, scales: Floats) -> Floats:
        blocks = row_blocks(len(z_end), z_end.shape[1] * len(data.values), values=_BLOCK_VALUES)
        logs = np.concatenate([evaluate_block(z_end[rows], scales[rows]) for rows in blocks])
        return np.where(np.isfinite(logs), logs, -np.inf)

    return log_density


@functools.cache
def _chebyshev_interpolation(cells: int) -> tuple[Floats, Floats]:
    """Return the Chebyshev nodes on (0, 1), and the matrix from values there to each half cell."""
    nodes = chebyshev.chebpts1(_DEGREE + 1)
    at_half_cells = chebyshev.chebvander(np.linspace(-1, 1, 2 * cells + 1), _DEGREE)
    matrix = np.linalg.solve(chebyshev.chebvander(nodes, _DEGREE).T, at_half_cells.T)
    return (nodes + 1) / 2, matrix.astype(float)


def _normal_scores(density: Floats) -> Floats:
    """Return Φ⁻¹ of each row's distribution function, by Simpson's rule on each cell."""
    cell_mass = density[:, :-1:2] + 4 * density[:, 1::2] + density[:, 2::2]
    cdf = cell_mass.cumsum(axis=1) / cell_mass.sum(axis=1, keepdims=True)
    cdf = np.pad(cdf, ((0, 0), (1, 0)))
    return ndtri(np.clip(cdf, _MIN_PROBABILITY, 1 - _MIN_PROBABILITY))
