"""The search that the paper's tables are consistent with. It is not a way to fit a model.

The paper's program hands the likelihood itself, not its logarithm, to R's default Nelder-Mead
search. That search stops when the simplex's values differ by less than ε (|f| + ε), with
ε = 2⁻²⁶. A likelihood below ε² = 2.2e-16 therefore passes at once, and the best of the three
starting vertices comes back as the estimate.
"""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr

from lifetest.arrays import Flags, Floats, Integers
from lifetest.methods.distributions.location_scale import SEV, Family
from lifetest.methods.estimation.location_scale_ml import Fit
from lifetest.papers.chiang2018.designs import EPSILON

Vertices = NDArray[np.complex128]  # μ + iσ, so that the geometry reads as arithmetic

_MOST_EVALUATIONS = 500
_REFUSED = 1e35


@dataclass(frozen=True)
class _Objective:
    """Minus the likelihood of Type II samples, which run along the last axis.

    `summary` holds the failures for the SEV. For the normal, it holds their mean and variance and
    the last of them.
    """

    family: Family
    summary: Floats
    seen: int
    running: int

    @classmethod
    def of(cls, family: Family, samples: Floats, n: int) -> Self:
        seen = samples.shape[-1]
        x = np.ascontiguousarray(np.moveaxis(samples, -1, 0)).reshape(seen, -1)
        summary = x if family is SEV else np.array([x.mean(axis=0), x.var(axis=0), x[-1]])
        return cls(family, summary, seen, n - seen)

    def __getitem__(self, samples: Integers) -> Self:
        return replace(self, summary=self.summary.take(samples, axis=1))

    def __call__(self, vertices: Vertices) -> Floats:
        location, precision = vertices.real.copy(), 1 / vertices.imag
        if self.family is SEV:
            z = self.summary - location
            z *= precision
            exponent = z.sum(axis=0)
            np.exp(z, out=z)
            exponent -= z.sum(axis=0) + self.running * z[-1]
        else:
            mean, variance, last = self.summary
            squares = (variance + np.square(mean - location)) * np.square(precision)
            exponent = self.running * np.log(ndtr((location - last) * precision))
            exponent -= 0.5 * self.seen * (squares + np.log(2 * np.pi))
        return np.fmin(-np.exp(exponent + self.seen * np.log(precision)), _REFUSED)  # NaN if σ < 0


@np.errstate(all="ignore")
def simplex_fit(
    family: Family, samples: Floats, n: int, start: tuple[Floats, Floats] | None = None
) -> tuple[Fit, Flags]:
    """Search each Type II sample's likelihood, from (μ, σ) = (0, 1) unless told otherwise.

    The failures run along the last axis. One call for many samples is quicker than several.

    Returns
    -------
    fit
        Where the search stopped. It counts as converged if the stopping rule, and not the limit
        on evaluations, ended it; the estimates are kept either way, as the program keeps them.
    unmoved
        Whether it stopped before its first step.
    """
    first = np.full(samples.shape[:-1], 1j) if start is None else start[0] + 1j * start[1]
    results = _search(_Objective.of(family, samples, n), first.ravel())
    found, lowest, evaluations = (result.reshape(first.shape) for result in results)
    stopped = evaluations <= _MOST_EVALUATIONS
    fit = Fit(found.real.copy(), found.imag.copy(), np.log(-lowest), stopped, np.ones_like(stopped))
    return fit, evaluations == 3


def _search(objective: _Objective, first: Vertices) -> tuple[Vertices, Floats, Floats]:
    """Step all searches together; return each one's best vertex and value, and its evaluations."""
    step = 0.1 * np.maximum(abs(first.real), abs(first.imag))
    simplex = np.array([first, first + step, first + 1j * step])
    values = np.array([objective(vertex) for vertex in simplex])
    tolerance, spent = EPSILON * (abs(values[0]) + EPSILON), np.full(len(first), 3.0)
    found, lowest, evaluations = np.empty_like(first), np.empty_like(spent), np.empty_like(spent)
    samples = np.arange(len(first))
    while True:
        simplex, values = _best_first(simplex, values)
        going = (values[2] > values[0] + tolerance) & (spent <= _MOST_EVALUATIONS)
        if not going.all():
            done, kept = np.flatnonzero(~going), np.flatnonzero(going)
            found[samples[done]], lowest[samples[done]] = simplex[0, done], values[0, done]
            evaluations[samples[done]] = spent[done]
            simplex, values = simplex.take(kept, axis=1), values.take(kept, axis=1)
            samples, tolerance, spent = samples[kept], tolerance[kept], spent[kept]
            objective = objective[kept]
        if not len(samples):
            return found, lowest, evaluations
        spent += _step(objective, simplex, values)


def _step(objective: _Objective, simplex: Vertices, values: Floats) -> Floats:
    """Move each sorted simplex in place, and return the evaluations that this took."""
    centre = 0.5 * (simplex[0] + simplex[1])
    outwards = centre - simplex[2]
    mirrored = objective(centre + outwards)
    # A place is so many times `outwards` from the centre: -1 is the worst vertex, 1 its mirror.
    place = 2.0 * (mirrored < values[2]) - 1
    trial = 0.5 * place + 1.5 * (mirrored < values[0])
    tried, kept = objective(centre + trial * outwards), np.minimum(mirrored, values[2])
    place += (trial - place) * (tried < kept)
    shrunk = np.flatnonzero(place == -1)
    halfway = 0.5 * (simplex[1:, shrunk] + simplex[0, shrunk])
    simplex[2], values[2] = centre + place * outwards, np.minimum(tried, kept)
    if len(shrunk):
        simplex[1:, shrunk] = halfway
        values[1:, shrunk] = list(map(objective[shrunk], halfway))
    return 2.0 + 2 * (place == -1)


def _best_first(simplex: Vertices, values: Floats) -> tuple[Vertices, Floats]:
    """Sort each simplex, keeping ties in order; np.argsort is slow on so many short rows."""
    size = simplex.shape[1]
    second, third = (values[1:] < values[0]).view(np.int8)
    passes = (values[2] < values[1]).view(np.int8)
    places = np.array([second + third, 1 - second + passes, 2 - third - passes], dtype=np.intp)
    places *= size
    places += np.arange(size)
    places = places.ravel()
    in_order = np.empty_like(simplex), np.empty_like(values)
    in_order[0].ravel()[places], in_order[1].ravel()[places] = simplex.ravel(), values.ravel()
    return in_order
