"""What hashem2023's notebook needs beside the methods."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from lifetest.analysis.accelerated import accelerated
from lifetest.analysis.design import CensoringDesign
from lifetest.artifacts.plots.style import GREEN, ORANGE, new_figure
from lifetest.errors import InputError
from lifetest.lifedata.reader import read_sample
from lifetest.lifedata.sample import Sample, each_group
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.ranked_sets.grids import find_posterior, levels_for
from lifetest.methods.ranked_sets.posterior import Experiment, LomaxPrior, Posterior
from lifetest.methods.ranked_sets.predictive import Predictive
from lifetest.methods.ranked_sets.sampling import LARGEST_SET, RankedSample, draw_ranked_hazards
from lifetest.montecarlo.tally import Tally
from lifetest.notebook.words import as_simulated, say
from lifetest.papers.hashem2023.designs import BAYES, DIVERGENT, labels
from lifetest.papers.hashem2023.predictors import bayes_point, plug_in
from lifetest.papers.hashem2023.scores import covered
from lifetest.papers.hashem2023.variants import stated_law

DRAWS = 10_000

_CAPACITORS_PRIOR = (350.0, 270.0, 82700.0)
_MOST_GROUPS = 12
_MOST_RUNNING = 6  # beyond it, rounding spoils the stated law's alternating sums
_CONTOURS = (0.003, 0.01, 0.03, 0.1, 0.3, 1.0)


def example() -> tuple[Sample, int]:
    """Return the first three failures of each group in Table 3, and the set size."""
    sample = read_sample("example:ranked_capacitors")
    return replace(sample, source="the first three failures in each group of Table 3"), 5


def ranked_samples(sample: Sample) -> dict[str, RankedSample]:
    """Return each group by name, read as the start of an ordered ranked set sample."""
    if sample.stress is None:
        raise InputError(f"{sample.source} needs a column named 'stress', for each group's d")
    if sample.group is None:
        stresses, places = np.unique(sample.stress, return_inverse=True)
        sample = replace(sample, group=places, labels=tuple(f"{d:.15g}" for d in stresses))
    if len(sample.labels) > _MOST_GROUPS:
        raise InputError(f"{sample.source}: this notebook takes at most {_MOST_GROUPS} groups")
    designs = [CensoringDesign.of(group) for group in each_group(sample)]
    sizes = {design.n for design in designs}
    if len(sizes) > 1 or not any(design.survivors for design in designs):
        raise InputError(
            f"{sample.source}: give the set size as n. Every group needs that many units, and "
            "some must still be running, or nothing is left to predict"
        )
    if max(sizes) > LARGEST_SET or any(d.kind not in ("Type II", "complete") for d in designs):
        raise InputError(
            f"{sample.source}: each group must be the first failures of a ranked set sample with "
            f"n of at most {LARGEST_SET}; see `lifetest accelerated` for ordinary samples"
        )
    if max(design.survivors for design in designs) > _MOST_RUNNING:
        raise InputError(
            f"{sample.source}: this notebook takes at most {_MOST_RUNNING} running units a group; "
            "`lifetest accelerated` takes more"
        )
    stress = [float(np.asarray(group.stress)[0]) for group in each_group(sample)]
    groups = zip(sample.labels, designs, stress, strict=True)
    return {name: RankedSample.of(design.seen_times, d, design.n) for name, design, d in groups}


def chosen_prior(prior: Any, sample: Sample, ramp_power: Any, *, own: bool) -> Any:
    """Return the given prior, or else one centred on the data as in section 5.2; say which."""
    if prior is not None:
        say("The prior is the one given. Its constants refer to the data's unit of time.")
        if isinstance(prior, str):  # as papermill's -p passes a list
            words = re.findall(r"[^\s,\[\]()]+", prior)
            return [float(w) if re.fullmatch(r"\d*\.?\d+([eE][-+]?\d+)?", w) else w for w in words]
        return prior
    if not own and ramp_power == 1:
        say("The prior is the paper's, which it centred on a fit to all 60 capacitors.")
        return _CAPACITORS_PRIOR
    theta, lambda_ = (
        accelerated(sample, ramp_power=ramp_power).parameters[name] for name in ("theta", "lambda")
    )
    if not theta * lambda_ > 1e-200:
        raise InputError(
            f"{sample.source}: a first fit gives θ = {theta:.3g} and λ = {lambda_:.3g}, on which "
            "no prior can be centred; give the three constants e1, e2, e3 as prior"
        )
    say(
        f"No prior was given, so it is centred on a first fit to these data (θ = {theta:.3g},",
        f"λ = {lambda_:.3g}), much as the paper does. **That uses the data twice, so the intervals",
        "may be too short.** Give `prior` if you have one from elsewhere.",
    )
    e1 = _CAPACITORS_PRIOR[0]
    return e1, 1 / (lambda_ * (e1 - 1)), 1 + 1 / (theta * lambda_)  # equation 56


def experiment_of(groups: dict[str, RankedSample], prior: Any, ramp_power: float) -> Experiment:
    """Return the groups under a prior and a ramp that `accelerated` has accepted."""
    return Experiment(list(groups.values()), LomaxPrior(*map(float, prior)), float(ramp_power))


def stated_predictions(
    groups: dict[str, RankedSample], posterior: Posterior, level: float
) -> list[dict[str, Any]]:
    """Return the paper's finite predictors and its interval, for each failure to come."""
    headings, rows = labels(level) | {"lower": "lower", "upper": "upper"}, []
    for name, sample in groups.items():
        if sample.running:
            future = Predictive.of(stated_law, posterior, sample)
            with np.errstate(invalid="ignore", divide="ignore"):  # LINEX, in a tiny unit of time
                found = {key: bayes_point(future, key) for key in BAYES if key != DIVERGENT}
            found |= plug_in(stated_law, posterior.mean(), sample, level)
            rows += [
                {"group": name, "failure": sample.seen + ahead + 1}
                | {headings[key]: own[0, ahead] for key, own in found.items() if key in headings}
                for ahead in range(sample.running)
            ]
    return rows


def stated_coverage(
    groups: dict[str, RankedSample], model: RampStress, level: float, rng: np.random.Generator
) -> list[dict[str, Any]]:
    """Return what the paper's intervals would cover if the model were true, and known."""
    ones = np.ones(DRAWS)
    known = Posterior.at(RampStress(model.theta * ones, model.log_lambda * ones, model.ramp_power))
    rows = []
    # With known parameters, the coverage depends on the numbers of units alone.
    for seen, sample in sorted({g.seen: g for g in groups.values() if g.running}.items()):
        hazards = draw_ranked_hazards(sample.set_size, DRAWS, rng=rng)
        times = model.from_hazard(hazards, sample.stress)
        drawn = [RankedSample.of(times[:, :seen], sample.stress, sample.set_size)]
        held = Tally.of(covered(stated_law, known, drawn, times[:, None, seen:], level)[:, 0])
        rows += [
            {"failures seen": seen, "failure": seen + s + 1, "coverage": as_simulated(held[s])}
            for s in range(sample.running)
        ]
    return rows


def forecast_plot(
    groups: dict[str, RankedSample], stated: Sequence[dict[str, Any]], exact: Sequence[Any]
) -> Figure:
    """Draw each group's failures, and both intervals for those to come."""
    size = (7, 0.8 + 1.7 * len(groups))
    figure, panels = new_figure(len(groups), 1, size=size, sharex=True, squeeze=False)
    intervals = {
        "the paper's": [(r["group"], r["failure"] + 0.15, r["lower"], r["upper"]) for r in stated],
        "exact": [(p.group, p.rank - 0.15, p.lower, p.upper) for p in exact],
    }
    for axes, (name, sample) in zip(panels[:, 0], groups.items(), strict=True):
        axes.plot(sample.times[0], range(1, sample.seen + 1), "o", color="black", label="seen")
        for (label, rows), colour in zip(intervals.items(), (ORANGE, GREEN), strict=True):
            own = np.reshape([row[1:] for row in rows if row[0] == name], (-1, 3))
            axes.hlines(*own.T, color=colour, linewidth=2.5, label=label)
        axes.set(ylabel="failure", yticks=range(1, sample.set_size + 1))
        axes.set_title(f"Group {name}", fontsize=10, parse_math=False)
    axes.set_xlabel("time")
    figure.legend(*axes.get_legend_handles_labels(), loc="outside upper center", ncols=3)
    return figure


def posterior_plot(experiment: Experiment) -> Figure:
    """Draw a posterior in (θ, ln λ), where it can be a thin ridge, and in θ and the level."""
    found = find_posterior(experiment)
    reached = np.asarray(found.model.theta)[found.weights > 1e-4 * found.weights.max()]
    theta = np.linspace(max(reached.min(), 1e-3), reached.max(), 150)
    ends = levels_for(experiment, theta, 2, depth=8)
    levels = np.tile(np.linspace(ends.min(), ends.max(), 150), (len(theta), 1))
    model = experiment.model_at(theta, levels)
    density = experiment.log_density(model).reshape(levels.shape)
    figure, panels = new_figure(1, 2, size=(9, 3.8))
    heights = {"ln λ": np.reshape(model.log_lambda, levels.shape), "level v": levels}
    for axes, (label, height) in zip(panels, heights.items(), strict=True):
        across = np.broadcast_to(theta[:, None], levels.shape)
        relative = np.exp(density - density.max())
        shades = axes.contourf(
            across, height, relative, _CONTOURS, cmap="Blues", norm="log", vmin=1e-3
        )
        shown = relative > _CONTOURS[0] / 3
        axes.set(xlabel="θ", ylabel=label, xlim=(across[shown].min(), across[shown].max()))
        axes.set_ylim(height[shown].min(), height[shown].max())
    figure.colorbar(shades, label="posterior density, relative to its peak", format="%g")
    return figure
