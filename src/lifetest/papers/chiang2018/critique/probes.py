"""Our simulation of other explanations for the printed rates of right choices.

Findings chiang2018-1 and -2 infer how Tables 3 to 8 were computed. This simulation, `probes` in the
config file, tries the alternatives. A reading is one way to understand how the paper fits the
models and chooses between them. There are two kinds of tally:

"truth criterion: reading", for example "sev d_sp: all failures"
    Whether that reading chooses the true model.
"truth moved"
    Whether RML does so after the simplex search from (0, 1), for each true μ in `locations`.
"""

import itertools
from collections.abc import Sequence

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.artifacts.inputs import Inputs
from lifetest.methods.distributions.location_scale import NORMAL, SEV, Family
from lifetest.methods.estimation.approximate_ml import LinearScore
from lifetest.methods.estimation.location_scale_likelihood import log_likelihood
from lifetest.methods.estimation.location_scale_ml import LocationScaleFit
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.samples.scheme import Scheme
from lifetest.methods.selection.criteria import choose, plain_distance, stabilised_distance
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally, unless_failed
from lifetest.papers.chiang2018.designs import scheme_of
from lifetest.papers.chiang2018.stalled_simplex import simplex_fit
from lifetest.papers.chiang2018.variants import (
    CANDIDATES,
    at_last_point,
    choose_by_distance,
    choose_by_likelihood,
    draw_samples,
    fitted_probabilities,
    ml_fits,
    rooted_distance,
)

_QUADRATURE_NODES = 1.25 * np.arange(-4, 5)  # in units of 1/√r, which is about one standard error


def simulate(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Tally the right choices of each reading, and of the simplex search at each true μ."""
    scheme = scheme_of(design)
    tallies = {}
    for true_index, truth in enumerate(CANDIDATES):
        samples, _ = draw_samples(truth, design, size, rng)
        fits = ml_fits(samples, scheme)
        scales = [fit.scale for fit in fits]  # NaN where a fit failed
        for reading, chosen in _choices_by_reading(samples, scheme, fits).items():
            is_correct = unless_failed(chosen == true_index, *scales)
            tallies[f"{truth.name} {reading}"] = Tally.of(is_correct)

        shifted_samples = np.add.outer(job.settings["probes"]["locations"], samples)
        chosen = choose_by_likelihood(_stalled_fits(shifted_samples, scheme))
        tallies[f"{truth.name} moved"] = Tally.of(true_index == chosen.T)
    return tallies


def _choices_by_reading(
    samples: Floats, scheme: Scheme, fits: Sequence[LocationScaleFit]
) -> dict[str, Integers]:
    """Return the model that each reading chooses. The `fits` are by maximum likelihood."""
    stalled_fits = _stalled_fits(samples, scheme)
    fits_from_estimates, marginal_scores = [], []
    for family, fit in zip(CANDIDATES, fits, strict=True):
        start = approximate_estimates(family, samples, scheme)
        fits_from_estimates.append(simplex_fit(family, samples, scheme.n, start)[0])
        marginal_scores.append(-log_marginal_likelihood(family, fit, samples, scheme))
    choices = {
        "rml: search from (0, 1)": choose_by_likelihood(stalled_fits),
        "rml: search from the listed start": choose_by_likelihood(fits_from_estimates),
        "rml: maximum likelihood": choose_by_likelihood(fits),
        "rml: best invariant rule": choose(*marginal_scores),
    }

    fitted = fitted_probabilities(stalled_fits, samples)
    fitted_at_first = [u[:, :1] for u in fitted]
    distance_readings = {
        "d_sp: last failure": (at_last_point(stabilised_distance), fitted, scheme),
        "d_sp: all failures": (stabilised_distance, fitted, scheme),
        "d_sp: first failure": (stabilised_distance, fitted_at_first, Scheme.first(1, scheme.n)),
        "d_sp: positions out of r": (stabilised_distance, fitted, Scheme.complete(scheme.seen)),
        "d: last failure, no root": (at_last_point(plain_distance), fitted, scheme),
        "d: last failure, with the root": (at_last_point(rooted_distance), fitted, scheme),
        "d: all failures, no root": (plain_distance, fitted, scheme),
        "d: all failures, with the root": (rooted_distance, fitted, scheme),
    }
    for reading, arguments in distance_readings.items():
        choices[reading] = choose_by_distance(*arguments)
    return choices


def _stalled_fits(samples: Floats, scheme: Scheme) -> list[LocationScaleFit]:
    return [simplex_fit(family, samples, scheme.n)[0] for family in CANDIDATES]


def log_marginal_likelihood(
    family: Family, fit: LocationScaleFit, samples: Floats, scheme: Scheme
) -> Floats:
    """Return ln ∫∫ L(μ, σ) dμ dσ/σ, by the trapezoid rule on a grid around the maximum.

    Among all rules that are invariant to location and scale, choosing the model with the larger
    integral is right most often, on average over the two truths. So no such rule can reach a
    printed rate above that rule's. This check is ours.

    Parameters
    ----------
    family, fit
        The model, and its maximum likelihood fit to the samples.
    samples, scheme
        The observed failures, with a row for each sample, and their ranks.

    Returns
    -------
    Floats
        The logarithm of the integral, for each sample.
    """
    data, last = Observations.ranked(samples, scheme), samples[:, -1]
    nodes = _QUADRATURE_NODES / np.sqrt(scheme.seen)
    total = np.zeros(len(samples))
    # The grid is even in ln σ and in z = (last - μ)/σ, so dμ dσ/σ becomes σ dz d(ln σ).
    for z_shift, scale_factor in itertools.product(nodes, np.exp(nodes)):
        scale = fit.scale * scale_factor
        location = last - scale * ((last - fit.location) / fit.scale + z_shift)
        log_ratio = log_likelihood(family, data, location, scale) - fit.log_likelihood
        total += np.exp(log_ratio) * scale
    return fit.log_likelihood + np.log(total * (nodes[1] - nodes[0]) ** 2)


def approximate_estimates(family: Family, samples: Floats, scheme: Scheme) -> tuple[Floats, Floats]:
    """Return the approximate ML estimates, from which the paper's program starts its search.

    Each nonlinear term of the likelihood equations is replaced by its tangent at the quantile of
    i/(n + 1). Then σ solves a quadratic equation, and μ is linear in σ; see `LinearScore`.

    Parameters
    ----------
    family
        The normal or the SEV family.
    samples, scheme
        The observed failures of Type II samples, along the last axis, and their ranks.

    Returns
    -------
    location, scale
        The estimates of μ and σ for each sample.

    References
    ----------
    Hossain, A. and Willan, A. R. (2007). Approximate MLEs of the parameters of location-scale
    models under type II censoring. Statistics 41(5), 385-394.

    Examples
    --------
    For a complete normal sample the equations are linear already, so the estimates are exact.

    >>> np.round(approximate_estimates(NORMAL, np.array([1.0, 5.0]), Scheme.complete(2)), 6)
    array([3., 2.])
    """
    score = LinearScore.of(scheme) if family is SEV else _linear_normal_score(scheme)
    centre, linear, squares = score.quadratic(samples)
    scale = score.root(linear, squares)
    offset = (score.value + score.matvec(score.quantiles)).sum() / score.diagonal.sum()
    return centre - offset * scale, scale


def _linear_normal_score(scheme: Scheme) -> LinearScore:
    """Linearise the normal score, in which only the censored units' hazard is nonlinear."""
    quantiles = NORMAL.quantile(np.array(scheme.ranks) / (scheme.n + 1))
    hazard = NORMAL.hazard(quantiles[-1])
    value, diagonal = -quantiles, np.ones(scheme.seen)
    value[-1] -= scheme.running * hazard
    diagonal[-1] += scheme.running * hazard * (hazard - quantiles[-1])
    return LinearScore(quantiles, value, diagonal, np.zeros(scheme.seen - 1))
