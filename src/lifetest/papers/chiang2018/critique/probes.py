"""One shard of the checks on findings chiang2018-1 and -2: what else would choose, and how well.

Tallies are named "truth criterion: reading", and "truth moved", by true location.
"""

import itertools
from collections.abc import Sequence

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.artifacts.inputs import Inputs
from lifetest.methods.distributions.location_scale import NORMAL, SEV, Family
from lifetest.methods.estimation.approximate_ml import LinearScore
from lifetest.methods.estimation.location_scale_likelihood import log_likelihood
from lifetest.methods.estimation.location_scale_ml import Fit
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
    draw,
    likeliest,
    ml_fits,
    nearest,
    probabilities,
    rooted_distance,
)

_NODES = 1.25 * np.arange(-4, 5)  # in units of 1/√r, about one standard error


def simulate(design: Design, size: int, rng: np.random.Generator, job: Inputs) -> dict[str, Tally]:
    """Tally the right choices of each reading, and of the stalled RML at each true location."""
    scheme, tallies = scheme_of(design), {}
    for right, truth in enumerate(CANDIDATES):
        samples = draw(truth, design, size, rng)[0]
        fits = ml_fits(samples, scheme)
        scales = [fit.scale for fit in fits]
        for reading, chosen in _readings(samples, scheme, fits).items():
            tallies[f"{truth.name} {reading}"] = Tally.of(unless_failed(chosen == right, *scales))
        moved = np.add.outer(job.settings["probes"]["locations"], samples)
        tallies[f"{truth.name} moved"] = Tally.of(right == likeliest(_stalled(moved, scheme)).T)
    return tallies


def log_marginal(family: Family, fit: Fit, samples: Floats, scheme: Scheme) -> Floats:
    """Return ln ∫∫ L dμ dσ/σ, by the trapezoid rule around the maximum.

    Choosing the model with the larger one is right most often, on average over the two truths,
    among all rules that a change of location and scale leaves alone.
    """
    data, last = Observations.ranked(samples, scheme), samples[:, -1]
    nodes, total = _NODES / np.sqrt(scheme.seen), np.zeros(len(samples))
    for shift, stretch in itertools.product(nodes, np.exp(nodes)):
        scale = fit.scale * stretch
        location = last - scale * ((last - fit.location) / fit.scale + shift)
        height = log_likelihood(family, data, location, scale) - fit.log_likelihood
        total += np.exp(height) * scale
    return fit.log_likelihood + np.log(total * (nodes[1] - nodes[0]) ** 2)


def listed_start(family: Family, samples: Floats, scheme: Scheme) -> tuple[Floats, Floats]:
    """Return the approximate ML estimates, at which the program of Example 1 starts its search."""
    score = LinearScore.of(scheme) if family is SEV else _normal_score(scheme)
    centre, linear, squares = score.quadratic(samples)
    scale = score.root(linear, squares)
    offset = (score.value + score.times(score.quantiles)).sum() / score.diagonal.sum()
    return centre - offset * scale, scale


def _normal_score(scheme: Scheme) -> LinearScore:
    quantiles = NORMAL.quantile(np.array(scheme.ranks) / (scheme.n + 1))
    value, diagonal, hazard = -quantiles, np.ones(scheme.seen), NORMAL.hazard(quantiles[-1])
    value[-1] -= scheme.running * hazard
    diagonal[-1] += scheme.running * hazard * (hazard - quantiles[-1])
    return LinearScore(quantiles, value, diagonal, np.zeros(scheme.seen - 1))


def _stalled(samples: Floats, scheme: Scheme) -> list[Fit]:
    return [simplex_fit(family, samples, scheme.n)[0] for family in CANDIDATES]


def _readings(samples: Floats, scheme: Scheme, fits: Sequence[Fit]) -> dict[str, Integers]:
    stalled = _stalled(samples, scheme)
    listed = [
        simplex_fit(family, samples, scheme.n, listed_start(family, samples, scheme))[0]
        for family in CANDIDATES
    ]
    marginals = (
        -log_marginal(family, fit, samples, scheme)
        for family, fit in zip(CANDIDATES, fits, strict=True)
    )
    u, complete = probabilities(stalled, samples), Scheme.complete(scheme.seen)
    first = [own[:, :1] for own in u]
    return {
        "rml: search from (0, 1)": likeliest(stalled),
        "rml: search from the listed start": likeliest(listed),
        "rml: maximum likelihood": likeliest(fits),
        "rml: best invariant rule": choose(*marginals),
        "d_sp: last failure": nearest(at_last_point(stabilised_distance), u, scheme),
        "d_sp: all failures": nearest(stabilised_distance, u, scheme),
        "d_sp: first failure": nearest(stabilised_distance, first, Scheme.first(1, scheme.n)),
        "d_sp: positions out of r": nearest(stabilised_distance, u, complete),
        "d: last failure, no root": nearest(at_last_point(plain_distance), u, scheme),
        "d: last failure, with the root": nearest(at_last_point(rooted_distance), u, scheme),
        "d: all failures, no root": nearest(plain_distance, u, scheme),
        "d: all failures, with the root": nearest(rooted_distance, u, scheme),
    }
