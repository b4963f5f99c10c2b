"""What notebooks/hashem2023.ipynb calls. The names in `__all__` are stable (docs/notebooks.md).

Each group of the `sample` holds the first failures of a ranked set sample, under the stress
√d · t^c. `ramp_power` is c, and `prior` holds the prior's constants e1, e2 and e3. The functions
that take both expect values that `lifetest.accelerated` has accepted.
"""

import re
from collections.abc import Mapping, Sequence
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
from lifetest.methods.ranked_sets.grids import find_posterior, log_hazard_nodes
from lifetest.methods.ranked_sets.posterior import Experiment, LomaxPrior, Posterior
from lifetest.methods.ranked_sets.predictive import Predictive
from lifetest.methods.ranked_sets.sampling import LARGEST_SET, RankedSample, draw_ranked_hazards
from lifetest.montecarlo.tally import Tally
from lifetest.notebook.display import format_rate, say
from lifetest.notebook.parameters import read_data
from lifetest.papers.hashem2023.designs import BAYES_PREDICTORS, INFINITE_PREDICTOR, column_labels
from lifetest.papers.hashem2023.scores import interval_covers, point_posterior
from lifetest.papers.hashem2023.variants import (
    bayes_prediction,
    plug_in_predictions,
    stated_distribution,
)

__all__ = [
    "choose_prior",
    "describe_groups",
    "intervals_plot",
    "load_sample",
    "paper_coverage",
    "paper_predictions",
    "posterior_plot",
]

_DRAWS = 10_000
_CAPACITORS_PRIOR = (350.0, 270.0, 82700.0)
_MAX_GROUPS = 12
_MAX_RUNNING = 6  # with more, rounding spoils the alternating sums of the stated distribution
_CONTOURS = (0.003, 0.01, 0.03, 0.1, 0.3, 1.0)  # of the density, relative to its peak
_POSITIVE_NUMBER = re.compile(r"\d*\.?\d+([eE][-+]?\d+)?")


def load_sample(data: Any, n: Any, read_options: Any) -> Sample:
    """Read the user's file, or the capacitors of the paper's Table 3."""
    return read_data(data, n, read_options, *_example())


def _example() -> tuple[Sample, int]:
    """Return the first three failures of each group in Table 3, and the set size."""
    sample = read_sample("example:ranked_capacitors")
    return replace(sample, source="the first three failures in each group of Table 3"), 5


def describe_groups(sample: Sample) -> tuple[list[dict[str, Any]], int]:
    """Check that the paper's method applies to the data, and describe them.

    Returns
    -------
    rows
        For each `group`: its stress constant `d`, and the number of `failures seen`.
    set_size
        The number of units on test in each group.
    """
    groups = _ranked_samples(sample)
    rows = [
        {"group": name, "d": group.stress, "failures seen": group.seen}
        for name, group in groups.items()
    ]
    return rows, next(iter(groups.values())).set_size


def _ranked_samples(sample: Sample) -> dict[str, RankedSample]:
    """Return each group by name. Data without a column of groups are grouped by stress."""
    if sample.stress is None:
        raise InputError(f"{sample.source} needs a column named 'stress', for each group's d")
    if sample.group is None:
        stresses, indices = np.unique(sample.stress, return_inverse=True)
        sample = replace(sample, group=indices, labels=tuple(f"{d:.15g}" for d in stresses))
    if len(sample.labels) > _MAX_GROUPS:
        raise InputError(f"{sample.source}: this notebook takes at most {_MAX_GROUPS} groups")
    parts = each_group(sample)
    designs = [CensoringDesign.of(part) for part in parts]
    _require_ranked_sets(sample.source, designs)
    groups = {}
    for name, part, design in zip(sample.labels, parts, designs, strict=True):
        stress = float(np.asarray(part.stress)[0])
        groups[name] = RankedSample.of(design.seen_times, stress, design.n)
    return groups


def _require_ranked_sets(source: str, designs: Sequence[CensoringDesign]) -> None:
    sizes = {design.n for design in designs}
    most_running = max(design.survivors for design in designs)
    if len(sizes) > 1 or most_running == 0:
        raise InputError(
            f"{source}: give the set size as n. Every group needs that many units, and "
            "some must still be running, or nothing is left to predict"
        )
    are_type_two = all(design.kind in ("Type II", "complete") for design in designs)
    if max(sizes) > LARGEST_SET or not are_type_two:
        raise InputError(
            f"{source}: each group must be the first failures of a ranked set sample with "
            f"n of at most {LARGEST_SET}; see `lifetest accelerated` for ordinary samples"
        )
    if most_running > _MAX_RUNNING:
        raise InputError(
            f"{source}: this notebook takes at most {_MAX_RUNNING} running units a group; "
            "`lifetest accelerated` takes more"
        )


def choose_prior(prior: Any, sample: Sample, ramp_power: Any, *, is_example: bool) -> Any:
    """Return the constants of the prior, and say where they come from.

    They are the given ones, or for None the paper's if the sample is its example. Otherwise the
    prior is centred on a fit to the sample, as in section 5.2.
    """
    if prior is not None:
        say("The prior is the one given. Its constants refer to the data's unit of time.")
        return _parse_list(prior) if isinstance(prior, str) else prior
    if is_example and ramp_power == 1:
        say("The prior is the paper's, which it centred on a fit to all 60 capacitors.")
        return _CAPACITORS_PRIOR
    estimates = accelerated(sample, ramp_power=ramp_power).parameters
    theta, lambda_ = estimates["theta"], estimates["lambda"]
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


def _parse_list(text: str) -> list[float | str]:
    """Read a list that papermill's -p passed as text. What is no number is refused later."""
    items = re.findall(r"[^\s,\[\]()]+", text)
    return [float(item) if _POSITIVE_NUMBER.fullmatch(item) else item for item in items]


def _experiment(groups: Mapping[str, RankedSample], prior: Any, ramp_power: float) -> Experiment:
    constants = [float(constant) for constant in prior]
    return Experiment(list(groups.values()), LomaxPrior(*constants), float(ramp_power))


def paper_predictions(
    sample: Sample, prior: Any, ramp_power: float, level: float
) -> list[dict[str, Any]]:
    """Predict each later failure by the paper's method.

    Returns
    -------
    list of dict
        For each `group` and `failure`: the finite point predictors under the paper's headings, and
        the prediction limits `lower` and `upper`.
    """
    groups = _ranked_samples(sample)
    posterior = find_posterior(_experiment(groups, prior, ramp_power))
    return _prediction_rows(groups, posterior, level)


def _prediction_rows(
    groups: Mapping[str, RankedSample], posterior: Posterior, level: float
) -> list[dict[str, Any]]:
    labels = column_labels(level)
    rows = []
    for name, group in groups.items():
        if not group.running:
            continue
        predictive = Predictive.of(stated_distribution, posterior, group)
        columns = {}
        for predictor in BAYES_PREDICTORS:
            if predictor != INFINITE_PREDICTOR:
                with np.errstate(invalid="ignore", divide="ignore"):  # LINEX, with huge times
                    columns[labels[predictor]] = bayes_prediction(predictive, predictor)
        plug_in = plug_in_predictions(stated_distribution, posterior.mean(), group, level)
        for key in ("bup", "cmp", "lower", "upper"):
            columns[labels.get(key, key)] = plug_in[key]
        for index in range(group.running):
            values = {heading: column[0, index] for heading, column in columns.items()}
            rows.append({"group": name, "failure": group.seen + index + 1, **values})
    return rows


def paper_coverage(
    sample: Sample, prior: Any, ramp_power: float, level: float, rng: np.random.Generator
) -> list[dict[str, Any]]:
    """Simulate the coverage of the paper's intervals, were the fitted model true and known.

    Returns
    -------
    list of dict
        For each number of `failures seen` and each later `failure`: the `coverage`, as text.
    """
    groups = _ranked_samples(sample)
    posterior = find_posterior(_experiment(groups, prior, ramp_power))
    return _coverage_rows(groups, posterior.mean(), level, rng)


def _coverage_rows(
    groups: Mapping[str, RankedSample], model: RampStress, level: float, rng: np.random.Generator
) -> list[dict[str, Any]]:
    known = point_posterior(model, _DRAWS)
    # With known parameters the coverage does not depend on the stress, so one group for each
    # number of failures is enough.
    group_by_failures = {group.seen: group for group in groups.values() if group.running}
    rows = []
    for m in sorted(group_by_failures):
        group = group_by_failures[m]
        hazards = draw_ranked_hazards(group.set_size, _DRAWS, rng=rng)
        times = model.from_hazard(hazards, group.stress)
        observed = RankedSample.of(times[:, :m], group.stress, group.set_size)
        covers = interval_covers(stated_distribution, known, [observed], times[:, None, m:], level)
        coverage = Tally.of(covers[:, 0])
        for index in range(group.running):
            rate = format_rate(coverage[index])
            rows.append({"failures seen": m, "failure": m + index + 1, "coverage": rate})
    return rows


def intervals_plot(
    sample: Sample, stated: Sequence[Mapping[str, Any]], exact: Sequence[Any]
) -> Figure:
    """Draw each group's failures, and two prediction intervals for each later one.

    `stated` is the result of `paper_predictions`, and `exact` holds the `predictions` of
    `lifetest.accelerated`.
    """
    return _intervals_figure(_ranked_samples(sample), stated, exact)


def _intervals_figure(
    groups: Mapping[str, RankedSample], stated: Sequence[Mapping[str, Any]], exact: Sequence[Any]
) -> Figure:
    size = (7, 0.8 + 1.7 * len(groups))
    figure, panels = new_figure(len(groups), 1, size=size, sharex=True, squeeze=False)
    for axes, (name, group) in zip(panels[:, 0], groups.items(), strict=True):
        axes.plot(group.times[0], range(1, group.seen + 1), "o", color="black", label="seen")
        stated_lines = [
            (row["failure"] + 0.15, row["lower"], row["upper"])
            for row in stated
            if row["group"] == name
        ]
        exact_lines = [
            (row.rank - 0.15, row.lower, row.upper) for row in exact if row.group == name
        ]
        for lines, label, colour in (
            (stated_lines, "the paper's", ORANGE),
            (exact_lines, "exact", GREEN),
        ):
            height, lower, upper = np.reshape(lines, (-1, 3)).T
            axes.hlines(height, lower, upper, color=colour, linewidth=2.5, label=label)
        axes.set(ylabel="failure", yticks=range(1, group.set_size + 1))
        axes.set_title(f"Group {name}", fontsize=10, parse_math=False)
    axes.set_xlabel("time")
    figure.legend(*axes.get_legend_handles_labels(), loc="outside upper center", ncols=3)
    return figure


def posterior_plot(sample: Sample, prior: Any, ramp_power: float) -> Figure:
    """Draw the posterior in θ and ln λ, where it can be a thin ridge, and in θ and the level v.

    v is the logarithm of the mean cumulative hazard at the groups' last failures.
    """
    return _posterior_figure(_experiment(_ranked_samples(sample), prior, ramp_power))


def _posterior_figure(experiment: Experiment) -> Figure:
    posterior = find_posterior(experiment)
    is_likely = posterior.weights > 1e-4 * posterior.weights.max()
    likely_theta = np.asarray(posterior.model.theta)[is_likely]
    theta = np.linspace(max(likely_theta.min(), 1e-3), likely_theta.max(), 150)
    v_limits = log_hazard_nodes(experiment, theta, 2, depth=8)
    v_grid = np.tile(np.linspace(v_limits.min(), v_limits.max(), 150), (len(theta), 1))
    theta_grid = np.broadcast_to(theta[:, None], v_grid.shape)
    model = experiment.model_at(theta, v_grid)
    log_density = experiment.log_density(model).reshape(v_grid.shape)
    density = np.exp(log_density - log_density.max())
    visible = density > _CONTOURS[0] / 3

    figure, panels = new_figure(1, 2, size=(9, 3.8))
    y_grids = {"ln λ": np.reshape(model.log_lambda, v_grid.shape), "level v": v_grid}
    for axes, (label, y_grid) in zip(panels, y_grids.items(), strict=True):
        contours = axes.contourf(
            theta_grid, y_grid, density, _CONTOURS, cmap="Blues", norm="log", vmin=1e-3
        )
        axes.set(xlabel="θ", ylabel=label)
        axes.set_xlim(theta_grid[visible].min(), theta_grid[visible].max())
        axes.set_ylim(y_grid[visible].min(), y_grid[visible].max())
    figure.colorbar(contours, label="posterior density, relative to its peak", format="%g")
    return figure
