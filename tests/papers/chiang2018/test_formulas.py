"""The paper's formulas, written out as it prints them, against our general forms."""

import numpy as np
import pytest
from scipy import integrate, stats

from lifetest.methods.distributions.location_scale import NORMAL, SEV
from lifetest.methods.prediction.points import taylor_weights
from lifetest.methods.samples.scheme import Scheme
from lifetest.papers.chiang2018.critique.example_evidence import sev_taylor_coefficients
from lifetest.papers.chiang2018.critique.probes import (
    approximate_estimates,
    log_marginal_likelihood,
)
from lifetest.papers.chiang2018.variants import (
    at_last_point,
    draw_samples,
    ml_fits,
    rooted_distance,
    with_pi_overwritten,
)

ROWS = [(13, 10, 11), (13, 10, 13), (60, 30, 54)]
AIRPLANE = np.log([0.22, 0.50, 0.88, 1.00, 1.32, 1.33, 1.54, 1.76, 2.50, 3.00])


@pytest.mark.parametrize(("n", "r", "s"), ROWS)
def test_taylor_weights_are_equations_25_and_33(n, r, s):
    gap, q = (s - r) / (n + 1), 1 - s / (n + 1)
    start, eta = stats.norm.ppf([r / (n + 1), s / (n + 1)])
    fr, f = stats.norm.pdf([start, eta])
    alpha, beta = f * ((1 + eta**2) * q - eta * f) / q**2, f * (f - q * eta) / q**2
    gamma = f * ((1 + eta**2) * gap + eta * f - start * fr) / gap**2
    rho, nu = fr * f / gap**2, f * (eta * gap + f) / gap**2
    denominator = (s - r - 1) * nu + 1 + (n - s) * beta
    normal = (s - r - 1) * rho / denominator, ((s - r - 1) * gamma - (n - s) * alpha) / denominator
    assert taylor_weights(NORMAL, Scheme.first(r, n), s) == pytest.approx(normal)
    assert taylor_weights(SEV, Scheme.first(r, n), s) == pytest.approx(
        sev_taylor_coefficients(n, r, s)
    )


def test_the_programs_gamma_would_predict_the_last_failure_throughout():
    fit = ml_fits(AIRPLANE, Scheme.first(10, 13))[1]
    for s in (11, 12, 13):
        weight, constant = sev_taylor_coefficients(13, 10, s, as_in_program=True)
        assert weight * fit.standardise(AIRPLANE)[-1] + constant < fit.standardise(AIRPLANE)[-1]


def test_the_variants_of_the_distances():
    scheme, u = Scheme.first(2, 8), np.array([0.75, 0.1875])  # positions 1/16 and 3/16
    assert rooted_distance(u, scheme) == pytest.approx(1 / np.pi + 1 / 16)
    last = 2 / np.pi * (np.sqrt(3) / 4 - 0.1875) + 1 / 16
    assert at_last_point(rooted_distance)(u, scheme) == pytest.approx(last)
    assert with_pi_overwritten("d", u, scheme) == pytest.approx(9 * 0.6875 + 1 / 16)
    assert with_pi_overwritten("d_sp", u, scheme) == pytest.approx(
        9 * (np.pi / 3 - np.arcsin(0.25))
    )


@pytest.mark.parametrize(("index", "family"), [(0, NORMAL), (1, SEV)])
def test_the_approximate_estimates_are_near_the_maximum(index, family, rng):
    scheme = Scheme.first(300, 500)
    samples = 5 + 2 * draw_samples(family, {"n": 500, "r": 300}, 20, rng)[0]
    fit = ml_fits(samples, scheme)[index]
    start = approximate_estimates(family, samples, scheme)
    np.testing.assert_allclose(start, (fit.location, fit.scale), atol=0.02)


@pytest.mark.parametrize(
    ("index", "family", "distribution"), [(0, NORMAL, stats.norm), (1, SEV, stats.gumbel_l)]
)
def test_the_integrated_likelihood_equals_a_fine_grid(index, family, distribution, rng):
    scheme = Scheme.first(20, 40)
    samples = draw_samples(SEV, {"n": 40, "r": 20}, 1, rng)[0]
    mu, sigma = np.linspace(-3, 5, 200)[:, None], np.linspace(0.2, 6, 200)
    log_likelihood = sum(distribution.logpdf(x, mu, sigma) for x in samples[0])
    log_likelihood += 20 * distribution.logsf(samples[0, -1], mu, sigma)
    expected = integrate.simpson(
        integrate.simpson(np.exp(log_likelihood) / sigma, x=sigma), x=mu[:, 0]
    )
    found = log_marginal_likelihood(family, ml_fits(samples, scheme)[index], samples, scheme)
    assert found[0] == pytest.approx(np.log(expected), abs=0.005)
