"""The simplex search that Tables 1 to 8 are consistent with. Do not use it to fit a model.

The paper's program hands the likelihood itself, not its logarithm, to the Nelder-Mead search of R's
`optim`. That search stops when the values f at the simplex's vertices differ by at most
ε (|f| + ε), with ε = 2⁻²⁶. A likelihood below ε² = 2.2e-16 meets this rule at once: the search
stalls, and returns the best of its three starting vertices (finding chiang2018-1).

The searches of many samples run together. A simplex has the shape (3, samples), and a vertex (μ, σ)
is stored as the complex number μ + iσ, so that one array holds both coordinates.
"""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray
from scipy.special import ndtr

from lifetest.arrays import Flags, Floats, Integers
from lifetest.methods.distributions.location_scale import SEV, Family
from lifetest.methods.estimation.location_scale_ml import LocationScaleFit
from lifetest.papers.chiang2018.designs import OPTIM_TOLERANCE

Vertices = NDArray[np.complex128]

_STARTING_EVALUATIONS = 3  # one at each vertex
_MAX_EVALUATIONS = 500
_PENALTY = 1e35  # optim's value for a point at which the objective is not finite


@np.errstate(all="ignore")
def simplex_fit(
    family: Family, samples: Floats, n: int, start: tuple[Floats, Floats] | None = None
) -> tuple[LocationScaleFit, Flags]:
    """Maximise the likelihood of Type II samples as R's default Nelder-Mead search would.

    Parameters
    ----------
    family
        The normal or the SEV family.
    samples
        The observed failures, increasing along the last axis. One call for many samples is
        quicker than several calls.
    n
        The number of units on test.
    start
        The μ and the σ at which each search starts. The default is (0, 1).

    Returns
    -------
    fit
        Where each search stopped. It counts as converged if the stopping rule ended it, and not
        the limit on evaluations. The estimates are kept either way, as the program keeps them.
    unmoved
        Whether the search stopped before its first step.

    References
    ----------
    Nelder, J. A. and Mead, R. (1965). A simplex method for function minimization. The Computer
    Journal 7(4), 308-313.

    Chiang, J.-Y., Wang, S., Tsai, T.-R. and Li, T. (2018). Model selection approaches for
    predicting future order statistics from type II censored data. Mathematical Problems in
    Engineering, article 3465909. Equation 6 and Appendix C.

    Examples
    --------
    Fifty failures around 1 have a tiny likelihood, so the search returns a starting vertex.

    >>> fit, unmoved = simplex_fit(SEV, np.linspace(0, 2, 50)[None], n=50)
    >>> print(fit.location, fit.scale, unmoved)
    [0.1] [1.] [ True]
    """
    location, scale = (0, 1) if start is None else start
    shape = samples.shape[:-1]
    first_vertex = np.full(shape, location + 1j * scale).ravel()
    best, minimum, evaluations = _minimise(_NegativeLikelihood.of(family, samples, n), first_vertex)
    best, minimum = best.reshape(shape), minimum.reshape(shape)
    evaluations = evaluations.reshape(shape)
    converged = evaluations <= _MAX_EVALUATIONS
    has_maximum = np.ones_like(converged)
    fit = LocationScaleFit(
        best.real.copy(), best.imag.copy(), np.log(-minimum), converged, has_maximum
    )
    return fit, evaluations == _STARTING_EVALUATIONS


@dataclass(frozen=True)
class _NegativeLikelihood:
    """Minus the likelihood of Type II samples, as a function of one vertex for each sample.

    Attributes
    ----------
    family
        The normal or the SEV family.
    statistics
        Sufficient statistics, with a column for each sample. For the SEV they are all the
        failures. For the normal they are the failures' mean and variance, and the last failure.
    n_failed, n_censored
        The numbers of units r and n - r.
    """

    family: Family
    statistics: Floats
    n_failed: int
    n_censored: int

    @classmethod
    def of(cls, family: Family, samples: Floats, n: int) -> Self:
        r = samples.shape[-1]
        x = np.ascontiguousarray(np.moveaxis(samples, -1, 0)).reshape(r, -1)
        statistics = x if family is SEV else np.array([x.mean(axis=0), x.var(axis=0), x[-1]])
        return cls(family, statistics, r, n - r)

    def subset(self, indices: Integers) -> Self:
        """Return the same function for some of the samples."""
        return replace(self, statistics=self.statistics.take(indices, axis=1))

    def __call__(self, vertices: Vertices) -> Floats:
        location, inverse_scale = vertices.real.copy(), 1 / vertices.imag
        if self.family is SEV:
            z = self.statistics - location
            z *= inverse_scale
            log_terms = z.sum(axis=0)
            exp_z = np.exp(z, out=z)
            log_terms -= exp_z.sum(axis=0) + self.n_censored * exp_z[-1]
        else:
            mean, variance, last = self.statistics
            mean_z_squared = (variance + np.square(mean - location)) * np.square(inverse_scale)
            log_terms = self.n_censored * np.log(ndtr((location - last) * inverse_scale))
            log_terms -= 0.5 * self.n_failed * (mean_z_squared + np.log(2 * np.pi))
        likelihood = np.exp(log_terms + self.n_failed * np.log(inverse_scale))
        return np.fmin(-likelihood, _PENALTY)  # fmin replaces the NaN of a negative σ


def _minimise(objective: _NegativeLikelihood, start: Vertices) -> tuple[Vertices, Floats, Integers]:
    """Return each search's best vertex, the value there, and its number of evaluations."""
    size = len(start)
    best, minimum = np.empty_like(start), np.empty(size)
    total_evaluations = np.empty(size, dtype=int)

    step = 0.1 * np.maximum(abs(start.real), abs(start.imag))
    simplex = np.array([start, start + step, start + 1j * step])
    values = np.array([objective(vertex) for vertex in simplex])
    tolerance = OPTIM_TOLERANCE * (abs(values[0]) + OPTIM_TOLERANCE)
    evaluations = np.full(size, _STARTING_EVALUATIONS)
    active = np.arange(size)  # the samples whose searches have not stopped
    while True:
        simplex, values = _sort_vertices(simplex, values)
        continues = (values[2] > values[0] + tolerance) & (evaluations <= _MAX_EVALUATIONS)
        if not continues.all():
            done, kept = np.flatnonzero(~continues), np.flatnonzero(continues)
            best[active[done]] = simplex[0, done]
            minimum[active[done]] = values[0, done]
            total_evaluations[active[done]] = evaluations[done]
            simplex, values = simplex.take(kept, axis=1), values.take(kept, axis=1)
            active, tolerance, evaluations = active[kept], tolerance[kept], evaluations[kept]
            objective = objective.subset(kept)
        if len(active) == 0:
            return best, minimum, total_evaluations
        evaluations += _nelder_mead_step(objective, simplex, values)


def _nelder_mead_step(
    objective: _NegativeLikelihood, simplex: Vertices, values: Floats
) -> Integers:
    """Update each sorted simplex and its values in place, and return the evaluations used.

    The worst vertex moves to centroid + c × direction. The coefficient c is 1 for a reflection, 2
    for an expansion and ±1/2 for a contraction. At c = -1 the vertex would stay where it is, and
    the simplex shrinks towards its best vertex instead.
    """
    centroid = 0.5 * (simplex[0] + simplex[1])
    direction = centroid - simplex[2]
    reflected_value = objective(centroid + direction)
    coefficient = np.where(reflected_value < values[2], 1.0, -1.0)
    current_value = np.minimum(reflected_value, values[2])

    # Try an expansion if the reflection beats the best vertex, and a contraction otherwise.
    trial_coefficient = np.where(reflected_value < values[0], 2.0, 0.5 * coefficient)
    trial_value = objective(centroid + trial_coefficient * direction)
    coefficient = np.where(trial_value < current_value, trial_coefficient, coefficient)

    shrinking = np.flatnonzero(coefficient == -1)
    halfway = 0.5 * (simplex[1:, shrinking] + simplex[0, shrinking])
    simplex[2] = centroid + coefficient * direction
    values[2] = np.minimum(trial_value, current_value)
    evaluations = np.full(len(coefficient), 2)
    if len(shrinking):
        shrinking_objective = objective.subset(shrinking)
        simplex[1:, shrinking] = halfway
        values[1:, shrinking] = [shrinking_objective(vertex) for vertex in halfway]
        evaluations[shrinking] += 2
    return evaluations


def _sort_vertices(simplex: Vertices, values: Floats) -> tuple[Vertices, Floats]:
    """Sort each simplex from its best vertex to its worst, keeping ties in order.

    np.argsort is slow on so many sets of three, so a vertex's rank is counted from comparisons.
    """
    size = simplex.shape[1]
    second_beats_first, third_beats_first = (values[1:] < values[0]).view(np.int8)
    third_beats_second = (values[2] < values[1]).view(np.int8)
    ranks = [
        second_beats_first + third_beats_first,
        1 - second_beats_first + third_beats_second,
        2 - third_beats_first - third_beats_second,
    ]
    flat_index = (np.array(ranks, dtype=np.intp) * size + np.arange(size)).ravel()
    sorted_simplex, sorted_values = np.empty_like(simplex), np.empty_like(values)
    sorted_simplex.ravel()[flat_index] = simplex.ravel()
    sorted_values.ravel()[flat_index] = values.ravel()
    return sorted_simplex, sorted_values
