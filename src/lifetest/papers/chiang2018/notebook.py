"""What chiang2018's notebook needs beside the methods."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from lifetest.arrays import Floats, Integers
from lifetest.methods.distributions.location_scale import NORMAL
from lifetest.methods.estimation.location_scale_ml import Fit
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.tally import Tally
from lifetest.notebook.words import as_simulated
from lifetest.papers.chiang2018.designs import CRITERIA, label
from lifetest.papers.chiang2018.stalled_simplex import simplex_fit
from lifetest.papers.chiang2018.variants import (
    CANDIDATES,
    STATED_DISTANCES,
    draw,
    likeliest,
    ml_fits,
    nearest,
    probabilities,
)

NAMES = ("lognormal", "Weibull")  # of the lifetimes, whose logarithms follow the CANDIDATES
DRAWS = 2000


def fit_rows(fits: Sequence[Fit], logs: Floats, scheme: Scheme) -> list[dict[str, Any]]:
    """Return each model's estimates, and the three numbers by which one is chosen."""
    return [
        {"model": name, "μ": fit.location, "σ": fit.scale, "log-likelihood": fit.log_likelihood}
        | {label(key): distance(fitted, scheme) for key, distance in STATED_DISTANCES.items()}
        for name, fit, fitted in zip(NAMES, fits, probabilities(fits, logs), strict=True)
    ]


def choices(fits: Sequence[Fit], logs: Floats, scheme: Scheme) -> dict[str, Integers]:
    """Return the place of the model that each criterion chooses."""
    fitted = probabilities(fits, logs)
    by_distance = {key: nearest(own, fitted, scheme) for key, own in STATED_DISTANCES.items()}
    return {"rml": likeliest(fits)} | by_distance


def selection_rates(scheme: Scheme, rng: np.random.Generator) -> tuple[list[dict[str, Any]], int]:
    """Return how often each criterion finds each true model, and the samples without a fit."""
    rows, failed = [{"criterion": label(criterion)} for criterion in CRITERIA], 0
    for place, truth in enumerate(CANDIDATES):
        samples, _ = draw(truth, {"n": scheme.n, "r": scheme.last}, DRAWS, rng)
        fits = ml_fits(samples, scheme)
        fitted = np.all([fit.converged for fit in fits], axis=0)
        failed += int((~fitted).sum())
        chosen = choices(fits, samples, scheme)
        for row, criterion in zip(rows, CRITERIA, strict=True):
            hits = Tally.of(chosen[criterion][fitted] == place)
            row[f"right if {NAMES[place]}"] = as_simulated(hits)
    return rows, failed


def searches(n: int, r: int, rng: np.random.Generator) -> list[dict[str, Any]]:
    """Return where the simplex search stops in three normal samples, beside the real maximum."""
    samples, _ = draw(NORMAL, {"n": n, "r": r}, 3, rng)
    found, _ = simplex_fit(NORMAL, samples, n)
    best = ml_fits(samples, Scheme.first(r, n))[CANDIDATES.index(NORMAL)]
    return [
        {"n": n, "r": r, "largest likelihood": np.exp(best.log_likelihood[i])}
        | {
            f"{name} (μ, σ)": f"({fit.location[i]:.3f}, {fit.scale[i]:.3f})"
            for name, fit in (("search", found), ("maximum", best))
        }
        for i in range(len(samples))
    ]
