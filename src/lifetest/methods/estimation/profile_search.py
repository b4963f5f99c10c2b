"""The search for likelihood-ratio limits of one coordinate, for a batch of samples at once.

One of the two search coordinates is the *target* and the other a *nuisance* parameter. The profile
loss at a value of the target is the minimum of minus the log-likelihood over the nuisance
parameter. A limit lies where the likelihood root, √(2 (profile loss - minimum loss)), reaches a
normal quantile z. That root is nearly linear in the target, so the secant method finds it quickly.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.methods.estimation.search import Loss, SearchSpace, finite_differences, minimise

ROOT_TOLERANCE = 1e-4  # one more secant step is taken after it is met

_MOST_ITERATIONS = 100
_FASTEST_GROWTH = 4.0  # of the distance from the estimate, until the limit is bracketed


class _QuadraticApproximation(NamedTuple):
    """What the Hessian at the estimates says about each sample's profile."""

    minimum_loss: Floats
    standard_error: Floats  # of the target
    nuisance_slope: Floats  # the change of the best nuisance parameter with the target


@dataclass(frozen=True)
class ProfileLikelihood:
    """The profile likelihood of one coordinate, for each sample of a batch.

    Attributes
    ----------
    loss
        Minus the log-likelihood. For m samples, rows i and m + i must both mean sample i, since
        the lower and the upper limits are searched at once.
    space
        The bounds and the unit of the coordinates.
    estimates
        Shape (2, samples): the location and the dispersion at which the loss is least.
    targets_dispersion
        Whether the target is the dispersion. Otherwise it is the location.
    target_range
        How far the search goes.
    has_ridge
        Whether the dispersion's upper bound stands for infinity, so that a limit whose search
        reaches it is open.
    """

    loss: Loss
    space: SearchSpace
    estimates: Floats
    targets_dispersion: bool
    target_range: tuple[float, float]
    has_ridge: bool = False

    def wald_limits(self, z: float) -> Floats:
        """Return the estimate ± z standard errors, with the shape (2, samples)."""
        target, _ = self._target_and_nuisance()
        standard_error = self._quadratic_approximation().standard_error
        return np.clip(target + np.outer([-z, z], standard_error), *self.target_range)

    def limits(self, z: float) -> Floats:
        """Return the targets at which the likelihood root is z, with the shape (2, samples).

        An open limit is infinite, or the bound of a bounded dispersion. A failed search gives NaN.
        """
        # Every array has an entry for each search: first all lower limits, then all upper ones.
        minimum_loss, standard_error, slope = np.tile(self._quadratic_approximation(), 2)
        estimate, nuisance = np.tile(self._target_and_nuisance(), 2)
        side = np.repeat([-1.0, 1.0], len(estimate) // 2)
        range_end = np.where(side < 0, *self.target_range)
        is_bounded = self.targets_dispersion and not self.has_ridge
        open_limit = range_end if is_bounded else side * np.inf

        # Distances are measured outwards from the estimate.
        farthest = np.maximum(side * (range_end - estimate), 0)
        distance = np.minimum(np.fmin(z * standard_error, self._target_unit()), farthest)
        slope = np.nan_to_num(slope) * side
        last_distance, last_root, bracket_low = np.zeros((3, len(estimate)))
        bracket_high = np.full(len(estimate), np.inf)
        at_range_end = range_end if self.targets_dispersion else open_limit
        limits = np.where(farthest == 0, at_range_end, np.nan)

        rows: Integers = np.flatnonzero(np.isfinite(minimum_loss) & (farthest > 0))
        for _ in range(_MOST_ITERATIONS):
            if not len(rows):
                break
            trial, step = distance[rows], distance[rows] - last_distance[rows]
            loss, best_nuisance = self._profile_loss(
                rows, estimate[rows] + side[rows] * trial, nuisance[rows] + slope[rows] * step
            )
            # Where the inner search failed, the step was too long; it is tried again at half.
            failed = np.isnan(loss)
            retry = rows[failed & (abs(step) > 1e-6 * trial)]
            distance[retry] = (distance[retry] + last_distance[retry]) / 2
            rows, trial, step = rows[~failed], trial[~failed], step[~failed]
            loss, best_nuisance = loss[~failed], best_nuisance[~failed]

            root = np.sqrt(2 * np.maximum(loss - minimum_loss[rows], 0))
            secant = trial + (z - root) * step / (root - last_root[rows])
            slope[rows] = (best_nuisance - nuisance[rows]) / step
            last_distance[rows], last_root[rows], nuisance[rows] = trial, root, best_nuisance

            # A secant step that leaves the bracket is replaced by bisection or by expansion.
            bracket_low[rows] = low = np.where(root < z, trial, bracket_low[rows])
            bracket_high[rows] = high = np.where(root < z, bracket_high[rows], trial)
            fallback = np.where(high < np.inf, (low + high) / 2, _FASTEST_GROWTH * low)
            use_secant = (low <= secant) & (secant <= np.where(high < np.inf, high, fallback))
            distance[rows] = np.minimum(np.where(use_secant, secant, fallback), farthest[rows])

            is_open = low == farthest[rows]
            if self.has_ridge and not self.targets_dispersion:
                is_open |= (best_nuisance >= self.space.dispersion_range[1]) & (root < z)
            converged = use_secant & (abs(root - z) < ROOT_TOLERANCE)
            converged |= high - low < 1e-9 * low
            limits[rows[converged]] = (estimate + side * distance)[rows[converged]]
            limits[rows[is_open]] = open_limit[rows[is_open]]
            rows = np.concatenate([rows[~(converged | is_open)], retry])
        return limits.reshape(2, -1)

    def _target_and_nuisance(self) -> Floats:
        return self.estimates[::-1] if self.targets_dispersion else self.estimates

    def _target_unit(self) -> Floats | float:
        if self.targets_dispersion:
            return 1.0
        return np.tile(self.space.location_unit(self.estimates[1]), 2)

    def _quadratic_approximation(self) -> _QuadraticApproximation:
        rows = np.arange(self.estimates.shape[1])
        evaluate = finite_differences(self.loss, self.space)
        loss, _, _, hessian_ll, mixed, hessian_dd = evaluate(rows, *self.estimates)
        if self.targets_dispersion:
            of_target, of_nuisance = hessian_dd, hessian_ll
        else:
            of_target, of_nuisance = hessian_ll, hessian_dd
        of_nuisance = np.where(of_nuisance > 0, of_nuisance, np.nan)
        standard_error = (of_target - mixed * mixed / of_nuisance) ** -0.5
        return _QuadraticApproximation(loss, standard_error, -mixed / of_nuisance)

    def _profile_loss(
        self, rows: Integers, target: Floats, nuisance: Floats
    ) -> tuple[Floats, Floats]:
        """Return the least loss at these targets, and the nuisance parameter that gives it."""
        low, high = self.space.dispersion_range
        if low == high:  # a model with one parameter
            return self.loss(rows, target, nuisance), nuisance
        evaluate = finite_differences(
            self.loss,
            self.space,
            vary_location=self.targets_dispersion,
            vary_dispersion=not self.targets_dispersion,
        )

        def evaluate_rows(active: Integers, location: Floats, dispersion: Floats) -> Floats:
            return evaluate(rows[active], location, dispersion)

        if self.targets_dispersion:
            minimum = minimise(evaluate_rows, nuisance, np.clip(target, low, high), self.space)
            return minimum.loss, minimum.location
        minimum = minimise(evaluate_rows, target, np.clip(nuisance, low, high), self.space)
        return minimum.loss, minimum.dispersion
