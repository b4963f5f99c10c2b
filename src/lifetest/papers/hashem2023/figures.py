"""Figures 1 to 3: the stress, the lifetime distribution, and its fit to the capacitors."""

import itertools
from collections.abc import Iterator

import numpy as np
from matplotlib.figure import Figure

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.plots.style import BLUE, RED, new_figure
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.papers.hashem2023.data import read_capacitors

_LINE_STYLES = ("-", "--", "-.", ":")


def _ramps(job: Inputs) -> Iterator[tuple[RampStress, float, dict[str, str]]]:
    """Yield each curve's model, its stress constant d, and the keywords that draw its line."""
    curves = job.settings["curves"]
    for ramp, line_style in zip(curves["ramps"], itertools.cycle(_LINE_STYLES)):
        model = RampStress(curves["theta"], np.log(curves["lambda"]), ramp["c"])
        label = f"c = {ramp['c']:g}, d = {ramp['d']:g}"
        yield model, ramp["d"], {"label": label, "linestyle": line_style}


def figure01(job: Inputs) -> Figure:
    """Draw Figure 1: the stress against time."""
    figure, axes = new_figure()
    times = np.linspace(0, 2, 400)
    for model, d, style in _ramps(job):
        axes.plot(times, model.stress_at(times, d), **style)
    axes.set(xlabel="time t", ylabel="stress √d · tᶜ", xlim=(0, 2), ylim=(0, None))
    axes.legend()
    return figure


def figure02(job: Inputs) -> Figure:
    """Draw Figure 2: the density and the hazard rate."""
    figure, (density, hazard) = new_figure(1, 2, size=(9, 3.8))
    times = np.linspace(1e-6, 1.8, 400)
    for model, d, style in _ramps(job):
        density.plot(times, np.exp(model.log_density(times, d)), **style)
        hazard.plot(times, np.exp(model.log_hazard(times, d)), **style)
    density.set(title="(a) density", xlabel="time", xlim=(0, 1.8), ylim=(0, None))
    hazard.set(title="(b) hazard rate", xlabel="time", xlim=(0, 1.8), ylim=(0, 25))
    hazard.legend(title="θ = {theta:g}, λ = {lambda:g}".format_map(job.settings["curves"]))
    return figure


def figure03(job: Inputs) -> Figure:
    """Draw Figure 3: each group's empirical distribution function, and the fitted one."""
    groups, ramp_power = read_capacitors(job)
    estimates = {cell.quantity: cell.value for cell in job.cells("example1", p="all")}
    model = RampStress(estimates["theta"], np.log(estimates["lambda"]), ramp_power)
    figure, panels = new_figure(1, len(groups), size=(9, 3.8), sharey=True, squeeze=False)
    longest = max(hours[-1] for hours in groups.values())
    times = np.linspace(0.2 * longest, 1.05 * longest, 300)
    for index, (d, hours) in enumerate(groups.items()):
        axes = panels[0, index]
        axes.ecdf(hours, color=BLUE, label="empirical")
        axes.plot(times, model.cdf(times, d), "--", color=RED, label="fitted")
        axes.set(title=f"Group {index + 1}, d = {d:g}", xlabel="hours")
    panels[0, 0].set_ylabel("probability of failure")
    panels[0, 0].legend()
    return figure
