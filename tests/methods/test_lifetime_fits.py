from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

from lifetest.errors import FitError, InputError
from lifetest.methods.distributions.lifetimes import GAMMA, MODELS, MUTH, WEIBULL
from lifetest.methods.estimation import objectives
from lifetest.methods.estimation.lifetime_fits import METHODS, fit_model
from lifetest.methods.estimation.muth_derivatives import muth_loss
from lifetest.methods.estimation.nonparametric import plotting_positions
from lifetest.methods.estimation.objectives import as_spacings
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.estimation.search import SearchSpace, finite_differences
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.methods.samples.scheme import Scheme

TIMES = np.array([31.0, 4, 18, 18, 77, 40, 11, 54, 18, 97, 63])
FAILED = np.array([1, 1, 0, 1, 1, 0, 1, 1, 1, 0, 1])
COUNTS = np.array([1, 1, 3, 2, 1, 4, 1, 2, 1, 5, 1])
STAGGERED = Observations.right_censored(TIMES, FAILED, counts=COUNTS)
every_model = pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
every_method = pytest.mark.parametrize("method", METHODS)


def textbook_loss(model, method, x, n):
    """The three objectives for a Type II sample, written out from their definitions."""
    r = len(x)

    def loss(parameters):
        with np.errstate(all="ignore"):
            cdf, log_pdf = model.cdf(x, *parameters), model.log_density(x, *parameters)
            cumulative_hazard = model.cumulative_hazard(x[-1], *parameters)
            if method == "ls":
                value = np.sum((cdf - np.arange(1, r + 1) / (n + (r == n))) ** 2)
            elif method == "ml":
                value = (n - r) * cumulative_hazard - log_pdf.sum()
            else:
                tied = np.diff(x, prepend=-np.inf) == 0
                spacings = np.where(tied, log_pdf, np.log(np.diff(cdf, prepend=0)))
                value = (n - r + 1) * cumulative_hazard - spacings.sum()
        return value if np.isfinite(value) else 1e10

    return loss


def nelder_mead(loss, start):
    options = {"xatol": 1e-9, "fatol": 1e-13}
    return optimize.minimize(loss, start, method="Nelder-Mead", options=options)


@every_method
@pytest.mark.parametrize("failures", [15, 10])
def test_muth_optimum_is_no_worse_than_multi_start_scipy(method, failures, rng):
    scheme, alphas = Scheme.first(failures, 15), np.repeat([0, 0.5, 1], 3)[:, None]
    samples = MUTH.from_hazard(draw_hazards(scheme, 9, rng=rng), alphas, 1)
    samples[::2, 4] = samples[::2, 3]
    samples[0] **= 2  # a falling hazard, and a steeply rising one, put alpha on its bounds
    samples[-1] **= 0.3
    data = Observations.ranked(samples, scheme)
    fit = fit_model(MUTH, data, method=method)
    assert fit.parameters["alpha"][[0, -1]].tolist() == [0, 1]
    assert fit.at_bound[[0, -1]].all()
    assert not fit.at_bound.all()
    for x, ours in zip(samples, np.transpose(fit.estimates), strict=True):
        loss = textbook_loss(MUTH, method, x, 15)
        theirs = min(
            optimize.minimize(loss, (alpha, x[-1]), bounds=[(0, 1), (0.05, 50)]).fun
            for alpha in (0.05, 0.5, 0.95)
        )
        assert loss(ours) <= theirs + 1e-9


def test_a_very_early_failure_keeps_the_muth_shape_below_one():
    # At α = 1 its hazard is nearly 0, and Newton's steps away from there are tiny at first.
    x = np.array([1e-8, *np.linspace(0.8, 1.2, 100)])
    fit = fit_model(MUTH, Observations.type_two(x, len(x)))
    best = nelder_mead(textbook_loss(MUTH, "ml", x, len(x)), (0.9, 1))
    assert fit.estimates == pytest.approx(best.x, rel=1e-5)


@given(
    alpha=st.sampled_from([0.0, 1e-7, 0.01, 0.5, 0.9]),
    location=st.floats(-0.5, 2),
    method=st.sampled_from(list(METHODS)),
)
def test_exact_muth_derivatives_match_finite_differences(alpha, location, method):
    times = np.array([[0.1, 0.3, 0.3, 0.8, 1.0], [0.2, 0.25, 0.5, 0.6, 1.0]])
    data = Observations.right_censored(
        times, [[1, 1, 1, 0, 1], [1, 0, 1, 1, 0]], counts=[1, 2, 1, 3, 1]
    )
    data = as_spacings(data) if method == "msp" else data
    positions = plotting_positions(data) if method == "ls" else None
    likelihood = objectives.log_likelihood(MUTH, data)

    def loss(rows, location, alpha):
        if positions is None:
            return -likelihood(rows, alpha, np.exp(location))
        return objectives.squared_error(MUTH, data, positions)(rows, alpha, np.exp(location))

    point = np.array([1, 0]), np.full(2, location), np.full(2, alpha)
    exact = muth_loss(data, positions)(*point)
    expected = finite_differences(loss, SearchSpace.of(MUTH))(*point)
    np.testing.assert_allclose(exact[0], expected[0], rtol=1e-8)
    np.testing.assert_allclose(exact[1:], expected[1:], rtol=1e-3, atol=1e-3)


@every_model
@every_method
def test_no_search_improves_on_a_type_two_fit(model, method):
    x = np.sort(TIMES) + 15
    fit = fit_model(model, Observations.type_two(x, 14), method=method)
    loss = textbook_loss(model, method, x, 14)
    assert not fit.at_bound
    assert nelder_mead(loss, np.multiply(fit.estimates, 1.1)).x == pytest.approx(
        fit.estimates, 1e-5
    )
    assert fit.log_likelihood == pytest.approx(-textbook_loss(model, "ml", x, 14)(fit.estimates))


@every_model
def test_missed_ranks_count_as_intervals(model):
    x, scheme = np.array([28.0, 35, 51, 51, 70]), Scheme(14, (3, 4, 7, 9, 10))

    def loss(parameters):
        cdf, log_pdf = model.cdf(x, *parameters), model.log_density(x, *parameters)
        log_probabilities = 2 * np.log(cdf[0]) + 2 * np.log(cdf[2] - cdf[1]) + 4 * np.log1p(-cdf[4])
        return -(log_pdf.sum() + log_pdf[3] + log_probabilities)

    fit = fit_model(model, Observations.ranked(x, scheme))
    assert nelder_mead(loss, fit.estimates).x == pytest.approx(fit.estimates, rel=1e-4)


def test_censored_gamma_fit_is_scipys():
    times, failed = np.repeat(TIMES, COUNTS), np.repeat(FAILED, COUNTS)
    shape, _, scale = stats.gamma.fit(stats.CensoredData.right_censored(times, failed == 0), floc=0)
    assert fit_model(GAMMA, STAGGERED).estimates == pytest.approx((shape, scale), rel=1e-4)


def test_positions_are_kaplan_and_meiers():
    times, failed = np.arange(1.0, 9), np.array([1, 0, 1, 1, 0, 0, 1, 0])
    curve = stats.ecdf(stats.CensoredData.right_censored(times, failed == 0)).cdf
    positions = plotting_positions(Observations.right_censored(times, failed))
    assert positions[failed == 1] == pytest.approx(curve.evaluate(times[failed == 1]))


def test_spacings_lie_between_failures_only():
    times, failed = np.array([9.0, 2, 5, 14, 7, 20]), np.array([1, 1, 0, 1, 0, 0])

    def loss(parameters):
        cdf = WEIBULL.cdf(times, *parameters)
        spacings = np.diff(np.sort(cdf[failed == 1]), prepend=0, append=1)
        return -np.log(spacings).sum() - np.log1p(-cdf[failed == 0]).sum()

    fit = fit_model(WEIBULL, Observations.right_censored(times, failed), method="msp")
    assert nelder_mead(loss, (1, 10)).x == pytest.approx(fit.estimates, rel=1e-5)


@every_model
@every_method
def test_units_order_and_counts_change_nothing(model, method, rng):
    expected = fit_model(model, STAGGERED, method=method).probabilities()
    for unit in (1e-9, 1e9):
        scaled = fit_model(model, replace(STAGGERED, values=TIMES * unit), method=method)
        assert scaled.probabilities() == pytest.approx(expected, rel=1e-7)
    rows = np.array([rng.permutation(np.repeat(np.arange(len(TIMES)), COUNTS)) for _ in range(3)])
    shuffled = Observations.right_censored(TIMES[rows], FAILED[rows])
    fit = fit_model(model, shuffled, method=method)
    assert fit.probabilities() == pytest.approx(expected[rows], rel=1e-7)


@pytest.mark.parametrize(
    ("times", "failed", "counts", "expected"),
    [
        ([1, 2, 3, 4, 5, 6], [1, 1, 1, 1, 1, 0], [1, 1, 1, 1, 1, 100], (1.21554, 71.8322)),
        ([2, 8, 9, 20, 20], [1, 1, 1, 1, 0], [1, 9, 5, 10, 75], (1.80936, 40.0725)),
    ],
)
def test_heavily_censored_weibull_examples(times, failed, counts, expected):
    fit = fit_model(WEIBULL, Observations.right_censored(times, failed, counts=counts))
    assert fit.estimates == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize("name", ["weibull", "gamma", "normal"])
@pytest.mark.parametrize(
    ("times", "failed", "reason"),
    [
        ([40, 55, 70, 90], [0, 0, 0, 1], "precedes the largest"),
        ([7, 7, 7], [1, 1, 1], "precedes the largest"),
        ([100, 100], [0, 0], "no unit has failed"),
        ([1, np.nan, 3], [1, 1, 1], "not finite"),
    ],
)
def test_data_without_a_maximum_are_refused_with_the_reason(name, times, failed, reason):
    fit = fit_model(MODELS[name], Observations.right_censored(times, failed))
    assert np.isnan([*fit.estimates, fit.aic]).all()
    with pytest.raises(FitError, match=f"{name}.*{reason}"):
        fit.require_converged()


@every_method
def test_a_bad_sample_does_not_disturb_its_batch(method):
    batch = Observations.type_two([[7, 7, 7], [1, 2, 4], [1, 2, np.inf]], 5)
    fit = fit_model(GAMMA, batch, method=method)
    assert fit.converged.tolist() == [False, True, False]
    assert fit.aic[1] == pytest.approx(fit_model(GAMMA, batch[1], method=method).aic)


def test_bad_arguments_are_refused():
    with pytest.raises(FitError, match="above zero"):
        fit_model(MUTH, Observations.type_two([0, 1, 2], 3))
    with pytest.raises(InputError, match="ml, ls, msp"):
        fit_model(MUTH, STAGGERED, method="moments")


@given(
    st.lists(st.integers(-300, 300), min_size=2, max_size=12, unique=True),
    st.integers(0, 1000),
    st.sampled_from(list(MODELS.values())),
)
def test_two_different_failures_always_give_a_maximum(steps, running, model):
    times = 1.02 ** np.sort(steps)
    fit = fit_model(model, Observations.type_two(times, len(times) + running))
    spacing = fit_model(model, fit.data, method="msp")
    assert fit.log_likelihood >= spacing.log_likelihood - 1e-9
