"""The batched simplex search, against a plain one and against maximum likelihood."""

import numpy as np
import pytest
from scipy import stats

from lifetest.methods.distributions.location_scale import NORMAL, SEV
from lifetest.methods.estimation.location_scale_ml import fit_location_scale
from lifetest.methods.estimation.observations import Observations
from lifetest.papers.chiang2018.stalled_simplex import simplex_fit
from lifetest.papers.chiang2018.variants import draw_samples

pytestmark = pytest.mark.parametrize(
    ("family", "distribution"), [(NORMAL, stats.norm), (SEV, stats.gumbel_l)], ids=["normal", "sev"]
)


def plain_search(f):
    """Nelder and Mead's search with R's stopping rule, written for clarity alone."""
    simplex = [(f(v), v) for v in np.array([[0, 1], [0.1, 1], [0, 1.1]])]
    tolerance = 2**-26 * (abs(simplex[0][0]) + 2**-26)
    while True:
        best, middle, worst = sorted(simplex, key=lambda vertex: vertex[0])
        if worst[0] <= best[0] + tolerance:
            return best[1]
        centroid = (best[1] + middle[1]) / 2
        reflected = f(2 * centroid - worst[1]), 2 * centroid - worst[1]
        kept = min(worst, reflected, key=lambda vertex: vertex[0])
        trial = 2 * reflected[1] - centroid if reflected[0] < best[0] else (kept[1] + centroid) / 2
        kept = min(kept, (f(trial), trial), key=lambda vertex: vertex[0])
        simplex = [best, middle, kept]
        if kept is worst:
            simplex = [(f((v + best[1]) / 2), (v + best[1]) / 2) for _, v in simplex]


def test_follows_a_plain_search_where_it_stops_half_way(family, distribution, rng):
    samples, _ = draw_samples(family, {"n": 26, "r": 16}, 25, rng)
    fit, unmoved = simplex_fit(family, samples, 26)
    assert 0 < unmoved.sum() < len(samples)
    for x, found in zip(samples, np.transpose([fit.location, fit.scale]), strict=True):
        expected = plain_search(
            lambda v, x=x: -distribution.pdf(x, *v).prod() * distribution.sf(x[-1], *v) ** 10
        )
        np.testing.assert_allclose(found, expected, atol=1e-9)


def test_finds_the_maximum_in_small_samples(family, distribution, rng):
    samples, _ = draw_samples(family, {"n": 8, "r": 6}, 200, rng)
    fit, _ = simplex_fit(family, samples, 8)
    exact = fit_location_scale(family, Observations.type_two(samples, 8))
    np.testing.assert_allclose(fit.log_likelihood, exact.log_likelihood, atol=1e-5)


def test_returns_a_starting_vertex_in_large_samples_wherever_the_truth_is(
    family, distribution, rng
):
    samples, _ = draw_samples(family, {"n": 60, "r": 48}, 200, rng)
    fit, unmoved = simplex_fit(family, samples - 1, 60)
    assert unmoved.all()
    assert set(zip(fit.location, fit.scale, strict=True)) <= {(0, 1), (0.1, 1), (0, 1.1)}
