import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

from lifetest.errors import FitError, InputError
from lifetest.methods.distributions.location_scale import FAMILIES, LOGISTIC, NORMAL, SEV
from lifetest.methods.estimation import location_scale_ml
from lifetest.methods.estimation.location_scale_likelihood import log_likelihood
from lifetest.methods.estimation.location_scale_ml import fit_location_scale
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.methods.samples.scheme import Scheme

SCIPY = {NORMAL: stats.norm, SEV: stats.gumbel_l, LOGISTIC: stats.logistic}
SCHEMES = [
    Scheme.first(2, 2),
    Scheme.first(2, 200),
    Scheme.first(15, 30),
    Scheme.from_runs(2, 4, 2, 2, 10),
    Scheme(50, (1, 50)),
    Scheme(300, (298, 299)),
]
pytestmark = pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)


def draw(family, scheme, size, rng):
    return family.from_hazard(draw_hazards(scheme, size, rng=rng))


def tight_simplex(function, start, args=(), disp=0):
    return optimize.fmin(function, start, args, xtol=1e-9, ftol=1e-13, disp=disp)


def assert_is_maximum(family, data, fit):
    assert np.all(fit.converged)
    maximum = log_likelihood(family, data, fit.location, fit.scale)
    np.testing.assert_allclose(fit.log_likelihood, maximum, rtol=1e-8, atol=1e-7)
    for shift, stretch in [(1e-3, 1), (-1e-3, 1), (0, 1.001), (0, 0.999)]:
        nearby = log_likelihood(family, data, fit.location + shift * fit.scale, fit.scale * stretch)
        assert np.all(nearby < maximum)


@pytest.mark.parametrize("scheme", SCHEMES[2:4])
def test_agrees_with_scipy(family, scheme, rng):
    x = 5 + 2 * draw(family, scheme, 1, rng)[0]
    ends = np.column_stack([np.r_[-np.inf, x[:-1]], x]).repeat(scheme.missed, axis=0)
    theirs = stats.CensoredData(x, right=[x[-1]] * scheme.running, interval=ends)
    fit = fit_location_scale(family, Observations.ranked(x, scheme))
    fitted = SCIPY[family](*SCIPY[family].fit(theirs, optimizer=tight_simplex))
    assert (fit.location, fit.scale) == pytest.approx(fitted.args, abs=1e-6)
    expected = fitted.logpdf(x).sum() + scheme.running * fitted.logsf(x[-1])
    assert fit.log_likelihood == pytest.approx(expected + np.log(np.diff(fitted.cdf(ends))).sum())


@pytest.mark.parametrize("running", [(0, 0, 500), (300, 100, 100), (0, 0, 10**9)])
def test_heavy_censoring_agrees_with_mpmath(family, running):
    failures, suspensions = [0.3, 1.1, 1.2, 2.0, 2.9], [0.5, 2.5, 3.0]
    data = Observations.right_censored(
        failures + suspensions, [1] * 5 + [0] * 3, counts=[1] * 5 + list(running)
    )
    fit = fit_location_scale(family, data)

    def exact(mu, sigma):
        z, c = ([(x - mu) / sigma for x in part] for part in (failures, suspensions))
        if family is SEV:
            densities, tails = [v - mpmath.exp(v) for v in z], [-mpmath.exp(v) for v in c]
        elif family is LOGISTIC:
            densities = [v - 2 * mpmath.log1p(mpmath.exp(v)) for v in z]
            tails = [-mpmath.log1p(mpmath.exp(v)) for v in c]
        else:
            densities, tails = [-(v**2) / 2 for v in z], [mpmath.log(mpmath.ncdf(-v)) for v in c]
        return sum(densities) - 5 * mpmath.log(sigma) + mpmath.fdot(tails, running)

    with mpmath.workdps(40):
        root = mpmath.findroot(
            lambda *at: [mpmath.diff(exact, at, order) for order in [(1, 0), (0, 1)]],
            (float(fit.location), float(fit.scale)),
        )
    assert (fit.location, fit.scale) == pytest.approx(list(map(float, root)), abs=1e-8 * fit.scale)


@pytest.mark.parametrize("scheme", SCHEMES, ids=lambda scheme: f"{scheme.seen} of {scheme.n}")
def test_every_sample_of_a_batch_reaches_its_maximum(family, scheme, rng):
    data = Observations.ranked(draw(family, scheme, 4001, rng), scheme)
    assert_is_maximum(family, data, fit_location_scale(family, data))


@pytest.mark.parametrize("staggered", [False, True])
def test_a_batch_stopped_at_fixed_times_equals_its_single_fits(family, staggered, rng):
    lives = family.from_hazard(rng.standard_exponential((200, 8)))
    stops = rng.normal(-1, 1, 8) if staggered else -1.0
    data = Observations.right_censored(np.minimum(lives, stops), lives <= stops)
    batch = fit_location_scale(family, data)
    singles = [fit_location_scale(family, data[row]).scale for row in range(200)]
    np.testing.assert_allclose(batch.scale, singles, rtol=1e-8)
    assert 0 < batch.converged.sum() < 200
    np.testing.assert_array_equal(batch.converged, batch.has_maximum)


@given(
    rows=st.lists(
        st.tuples(st.integers(-50, 50), st.booleans(), st.sampled_from([0, 1, 2, 40, 5000])),
        min_size=1,
        max_size=8,
    ),
    unit=st.sampled_from([1e-200, 1e-9, 1e9, 1e200]),
)
def test_unit_order_and_counts_change_nothing(family, rows, unit):
    x, failed, counts = map(np.array, zip((0, True, 1), *rows, strict=True))
    data = Observations.right_censored(x, failed, counts=counts)
    fit = fit_location_scale(family, data)
    other = fit_location_scale(
        family,
        Observations.right_censored(
            (x.repeat(counts)[::-1] + 7) * unit, failed.repeat(counts)[::-1]
        ),
    )
    exists = x[failed & (counts > 0)].min() < x[counts > 0].max()
    assert fit.has_maximum == other.has_maximum == exists
    if exists:
        assert_is_maximum(family, data, fit)
        assert other.scale / unit == pytest.approx(fit.scale, rel=1e-8)
        assert other.location / unit - 7 == pytest.approx(fit.location, abs=1e-8 * fit.scale)


def test_failures_missed_between_ties_count_as_timed(family):
    data = Observations.ranked([1, 3, 3, 8], Scheme(9, (1, 2, 5, 6)))
    fit = fit_location_scale(family, data)
    timed = fit_location_scale(family, Observations.type_two([1, 3, 3, 3, 3, 8], n=9))
    assert_is_maximum(family, data, fit)
    assert (fit.location, fit.scale, fit.log_likelihood) == pytest.approx(
        (timed.location, timed.scale, timed.log_likelihood), rel=1e-8
    )


@pytest.mark.parametrize(
    ("values", "failed"),
    [
        ([40, 55, 70, 90], [0, 0, 0, 1]),
        ([0.7, 0.7, 0.7], [1, 1, 1]),
        ([100, 100], [0, 0]),
        ([1, np.nan, 3], [1, 1, 1]),
        ([-np.inf, 2, 3], [1, 1, 1]),
    ],
)
def test_a_likelihood_without_a_maximum_is_flagged(family, values, failed):
    fit = fit_location_scale(family, Observations.right_censored(values, failed))
    assert not fit.has_maximum
    assert np.isnan([fit.location, fit.scale, fit.log_likelihood]).all()
    with pytest.raises(FitError, match="no maximum"):
        fit.require_converged()


def test_a_search_cut_short_is_flagged(family, monkeypatch):
    monkeypatch.setattr(location_scale_ml, "_MOST_STEPS", 1)
    fit = fit_location_scale(family, Observations.type_two([1, 2, 9], n=5))
    assert np.isnan(fit.scale)
    with pytest.raises(FitError, match="did not converge"):
        fit.require_converged()


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Observations.type_two([1, 2, 3], n=2), "less than the 3"),
        (lambda: Observations.type_two([], n=2), "shape"),
        (lambda: Observations.ranked([1, 2], Scheme.first(3, 5)), "2 values for 3 ranks"),
        (lambda: Observations.right_censored([1, 2], [1, 2]), "must be 1"),
        (lambda: Observations.right_censored([1, 2], [1]), "failed has the shape"),
        (lambda: Observations.right_censored([1, 2], [1, 1], counts=[1, -1]), "negative"),
    ],
)
def test_bad_input_is_refused(family, build, message):
    with pytest.raises(InputError, match=message):
        fit_location_scale(family, build())
