import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

from lifetest.errors import InputError
from lifetest.methods.distributions.location_scale import NORMAL, SEV
from lifetest.methods.estimation.approximate_ml import approximate_ml_scale
from lifetest.methods.prediction.conditional import conditional_limit
from lifetest.methods.prediction.pivots import Pivot
from lifetest.methods.prediction.running_units import exponential_order_tail
from lifetest.methods.samples.scheme import Scheme

SCHEME = Scheme(16, (2, 3, 5, 6))


def spread(samples, scheme):
    return samples[:, -1] - samples[:, 0]


@given(st.integers(1, 80), st.integers(0, 200), st.floats(1e-6, 5))
def test_the_tail_is_binomial(ahead, others, hazard):
    running = ahead + others
    tail, density = exponential_order_tail(np.array([hazard]), ahead, running)
    failures = stats.binom(running, -np.expm1(-hazard))
    assert tail[0] == pytest.approx(failures.cdf(ahead - 1), abs=1e-12)
    assert density[0] == pytest.approx((others + 1) * failures.pmf(ahead - 1), abs=1e-9)


@pytest.mark.parametrize(("family", "scipy_family"), [(SEV, stats.gumbel_l), (NORMAL, stats.norm)])
@pytest.mark.parametrize(("rank", "level"), [(7, 0.95), (8, 0.01), (16, 0.999)])
def test_percentiles_cover_in_plain_simulation(family, scipy_family, rank, level, rng):
    percentile = Pivot.simulate(family, SCHEME, spread, 40_000, rng=rng).percentile(rank, level)
    complete = np.sort(scipy_family.rvs(size=(40_000, SCHEME.n), random_state=rng))
    observed = complete[:, SCHEME.columns]
    covered = complete[:, rank - 1] <= observed[:, -1] + percentile.value * spread(observed, SCHEME)
    assert covered.mean() == pytest.approx(level, abs=4 * np.sqrt(2 * level * (1 - level) / 40_000))


def test_standard_errors_match_repeated_runs(rng):
    runs = [Pivot.simulate(SEV, SCHEME, spread, 3000, rng=rng) for _ in range(400)]
    percentiles = [pivot.percentile(8, 0.9) for pivot in runs[:200]]
    coverages = [new.coverage_of(old, 8) for old, new in zip(percentiles, runs[200:], strict=True)]
    for tallies in ([percentile.tally for percentile in percentiles], coverages):
        stated = np.mean([tally.se for tally in tallies])
        assert np.std([tally.mean for tally in tallies]) == pytest.approx(stated, rel=0.15)


def test_the_density_gives_the_error_of_a_sorted_percentile(rng):
    percentile = Pivot.simulate(SEV, SCHEME, spread, 50_000, rng=rng).percentile(7, 0.9)
    complete = np.sort(np.log(rng.standard_exponential((400, 1000, SCHEME.n))))
    by_sorting = np.quantile(
        np.diff(complete)[..., 5] / (complete[..., 5] - complete[..., 1]), 0.9, 1
    )
    assert by_sorting.std() == pytest.approx(np.sqrt(0.09 / 1000) / percentile.density, rel=0.12)


@pytest.mark.parametrize("rank", [7, 8, 16])
def test_single_precision_moves_a_percentile_by_far_less_than_its_error(rank, rng):
    pivot = Pivot.simulate(SEV, SCHEME, spread, 20_000, rng=rng)
    single = Pivot(SEV, SCHEME, pivot.last.astype(np.float32), pivot.scale.astype(np.float32))
    found, expected = single.percentile(rank, 0.99), pivot.percentile(rank, 0.99)
    assert abs(found.value - expected.value) < 1e-3 * expected.se
    assert found.tally.failed == 0


def test_failed_fits_are_counted(rng):
    pivot = Pivot.simulate(SEV, SCHEME, spread, 2000, rng=rng)
    pivot.scale[[3, 1500]] = np.nan
    tally = pivot.percentile(7, 0.9).tally
    assert (tally.failed, tally.count) == (2, 1998)


@pytest.mark.parametrize(("rank", "level"), [(6, 0.9), (17, 0.9), (7, 1.0)])
def test_a_rank_or_level_out_of_range_is_refused(rank, level, rng):
    with pytest.raises(InputError):
        Pivot.simulate(SEV, SCHEME, approximate_ml_scale, 100, rng=rng).percentile(rank, level)


@pytest.mark.parametrize(("r", "n", "rank"), [(2, 5, 3), (2, 12, 11), (6, 10, 8), (4, 40, 40)])
def test_the_conditional_limit_matches_integration_over_the_parameters(r, n, rank, rng):
    x = np.sort(np.log(rng.standard_exponential(n)))[:r]
    limit = conditional_limit(x, Scheme.first(r, n), rank=rank, level=0.8)
    # This is the predictive distribution under the prior 1/sigma; v is ln H at the last x.
    log_rate, v = np.meshgrid(np.linspace(-18, 6, 700), np.linspace(-18, 4, 500), indexing="ij")
    z = v[..., None] + np.exp(log_rate)[..., None] * (x - x[-1])
    weight = np.exp((r - 1) * log_rate + (z - np.exp(z)).sum(-1) - (n - r) * np.exp(v))
    hazard = np.exp(v) * np.expm1(np.minimum(np.exp(log_rate) * (limit - x[-1]), 50))
    failed = stats.binom.sf(rank - r - 1, n - r, -np.expm1(-hazard))
    level = integrate.trapezoid(weight * failed).sum() / integrate.trapezoid(weight).sum()
    assert level == pytest.approx(0.8, abs=1e-5)


def test_the_conditional_limit_is_equivariant_and_batched(rng):
    samples, scheme = np.sort(rng.normal(size=(2, 5))), Scheme.first(5, 9)
    limits = conditional_limit(samples, scheme, rank=7, level=0.95)
    moved = conditional_limit(20 + 1e-3 * samples[1], scheme, rank=7, level=0.95)
    assert moved == pytest.approx(20 + 1e-3 * limits[1], abs=1e-10)


def test_the_conditional_method_refuses_a_gap():
    with pytest.raises(InputError, match="no gap"):
        conditional_limit(np.arange(4.0), SCHEME, rank=7, level=0.9)
