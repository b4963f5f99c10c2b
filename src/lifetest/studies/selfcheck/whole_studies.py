"""Simulation studies of the five papers' kinds, each giving whole tables as a paper would."""

import itertools
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.tables.cells import STATED, Cell
from lifetest.methods.distributions.lifetimes import MUTH
from lifetest.methods.estimation.lifetime_fits import fit_model
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.estimation.search import SIMULATIONS_LAST_STEP
from lifetest.methods.samples.order_statistics import draw_hazards
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.designs import Design
from lifetest.montecarlo.tally import Tally

Keys = dict[str, Any]
# A row of the table, and for each of its cells the keys, the quantity and a value a replication.
Terms = Iterator[tuple[int, Keys, str, Floats]]
Simulate = Callable[[int, int, np.random.Generator], Terms]

_SHAPE = 0.5


@dataclass(frozen=True)
class Study:
    """Gives our cells, and the values that an honest paper would print for the same cells."""

    computed: Callable[[], list[Cell]]
    printed: Callable[[], Floats]


def muth_estimates(n: int, size: int, rng: np.random.Generator) -> Terms:
    """Yield the errors of three estimators of the Muth model, at four levels of censoring."""
    samples = MUTH.from_hazard(draw_hazards(Scheme.complete(n), size, rng=rng), _SHAPE, 1)
    likeliest, fit = None, partial(fit_model, MUTH, last_step=SIMULATIONS_LAST_STEP)
    for row, p in enumerate((0, 0.1, 0.2, 0.3)):
        scheme = Scheme.first(round(n * (1 - p)), n)
        data = Observations.ranked(samples[:, : scheme.seen], scheme)
        likeliest = fit(data, near=likeliest)
        fits = {
            "ml": likeliest,
            "ls": fit(data, method="ls"),  # the sum of squares can have two minima
            "msp": fit(data, method="msp", near=likeliest),
        }
        for method, found in fits.items():
            alpha, beta = found.estimates
            for name, error in (("alpha", alpha - _SHAPE), ("beta", beta - 1)):
                yield row, {"p": p, "method": method}, f"bias_{name}", error
                yield row, {"p": p, "method": method}, f"mse_{name}", error**2


def predictions(n: int, size: int, rng: np.random.Generator) -> Terms:
    """Yield the errors of two predictors of the log of an exponential sample's later failures."""
    times = draw_hazards(Scheme.complete(n), size, rng=rng)
    for row, seen in enumerate(range(n - 3, n)):
        last = times[:, seen - 1]
        mean = (times[:, :seen].sum(axis=1) + (n - seen) * last) / seen
        for rank in range(seen + 1, n + 1):
            wait = mean * sum(1 / (n - failed) for failed in range(seen, rank))
            for predictor, share in (("mean", 1.0), ("shrunk", 0.7)):
                keys = {"seen": seen, "rank": rank, "predictor": predictor}
                error = np.log((last + share * wait) / times[:, rank - 1])
                yield row, keys, "bias", error
                yield row, keys, "mse", error**2


def rates(n: int, size: int, rng: np.random.Generator) -> Terms:
    """Yield the errors of an exponential failure rate's estimate, which are very skewed."""
    error = n / rng.standard_gamma(n, size) - 1
    yield 0, {}, "bias", error
    yield 0, {}, "mse", error**2


def of_means(simulate: Simulate, design: Design, stock: int, rng: np.random.Generator) -> Study:
    """Return a study whose cells are means.

    With a `stock`, that many samples are simulated once, and both sides draw theirs from them.
    Our rows of one size share their samples; the paper's do not if `separate_rows` is set.
    """
    sizes, runs = design["sizes"], design["paper_replications"]
    stocks = {n: list(simulate(n, stock or 1, rng)) for n in sizes}
    values = {n: np.column_stack([terms for *_, terms in own]) for n, own in stocks.items()}

    def drawn(n: int, size: int) -> Floats:
        if stock:
            return values[n].take(rng.integers(stock, size=size), axis=0).T
        return np.array([terms for *_, terms in simulate(n, size, rng)])

    def means(n: int) -> Floats:
        if stock and runs > stock:
            return np.bincount(rng.integers(stock, size=runs), minlength=stock) / runs @ values[n]
        return drawn(n, runs).mean(axis=1)

    def computed() -> list[Cell]:
        cells = []
        for n in sizes:
            tally = Tally.of(drawn(n, design["our_replications"]).T, keep=design["drawn"])
            for at, (_, keys, quantity, _) in enumerate(stocks[n]):
                own = tally[at]
                errors = own.se, own.se_at(runs)
                cells.append(
                    Cell({"n": n, **keys}, quantity, own.mean, STATED, *errors, terms=own.kept)
                )
        return cells

    def printed_size(n: int) -> Floats:
        rows = np.array([row for row, *_ in stocks[n]]) * design.get("separate_rows", False)
        return np.array([means(n) for _ in range(rows.max() + 1)])[rows, np.arange(len(rows))]

    return Study(computed, lambda: np.concatenate([printed_size(n) for n in sizes]))


def of_percentiles(design: Design, rng: np.random.Generator) -> Study:
    """Return a study of the percentiles of F(2, 2n), the pivot for the next exponential failure.

    They are read off sorted draws, whose order statistics are drawn directly. Each row has the
    same draws for all its `methods`, which is the worst case for the audit.
    """
    levels, runs = np.sort(design["levels"]), design["paper_replications"]
    ours, sizes = design.get("our_replications"), np.array(design["sizes"])[:, None, None]
    factors = 1 + np.arange(design["methods"])[:, None] / 100
    places = list(itertools.product(design["sizes"], range(design["methods"]), levels))

    def percentiles(count: int | None) -> Floats:
        reached = levels
        if count:
            gaps = np.diff([0, *np.round(levels * count), count + 1])
            reached = rng.dirichlet(gaps, (len(sizes), 1)).cumsum(axis=-1)[..., :-1]
        return (factors * sizes * ((1 - reached) ** (-1 / sizes) - 1)).ravel()

    def computed() -> list[Cell]:
        sds = (factors * np.sqrt(levels * (1 - levels)) * (1 - levels) ** (-1 / sizes - 1)).ravel()
        return [
            Cell(
                {"n": n, "method": f"m{method}", "level": level},
                "percentile",
                value,
                se=sd / ours**0.5 if ours else 0.0,
                se_paper=sd / runs**0.5,
            )
            for (n, method, level), value, sd in zip(places, percentiles(ours), sds, strict=True)
        ]

    return Study(computed, lambda: percentiles(runs))
