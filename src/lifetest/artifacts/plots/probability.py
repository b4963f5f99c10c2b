"""The probability plot of a fitted sample, beside its total time on test."""

import functools
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogFormatter

from lifetest.arrays import Floats
from lifetest.artifacts.plots.style import BLUE, COLOURS, GREY, new_figure
from lifetest.artifacts.plots.total_time import draw_total_time
from lifetest.errors import InputError
from lifetest.methods.distributions.location_scale import NORMAL, SEV, Family
from lifetest.methods.estimation.lifetime_fits import LifetimeFit
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.estimation.ordering import in_time_order, plotting_positions
from lifetest.methods.estimation.profile import profile_interval, wald_interval
from lifetest.methods.estimation.turnbull import turnbull
from lifetest.methods.selection.total_time import total_time_on_test

Band = Callable[[float], tuple[Any, ...]]

_PERCENTS = (50, 10, 90, 1, 99, 0.1, 99.9, 0.01, 30, 70, 5, 20, 2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7)
_DASHES = ("--", "-.", ":")
_BAND_POINTS = 11
_MOST_MARKERS = 1000
_UNSEEN = 1e-3  # of a failure; Turnbull's rounds bring an empty stretch only near to zero
_MOST_PROFILED = 5000  # distinct times; with more, the quicker Wald band is the same to the eye


class _PlainLogFormatter(LogFormatter):
    """Labels the same ticks, but with 20000 in place of 2e+04."""

    def __call__(self, x: float, pos: int | None = None) -> str:
        return super().__call__(x, pos) and f"{x:g}"


def fit_figure(
    fits: Sequence[LifetimeFit], *, level: float, time_name: str, band: Band | None = None
) -> Figure:
    """Draw the fits on the first one's probability paper, with a pointwise band around that one.

    `band` gives the limits of a share's quantile, in place of that fit's likelihood-ratio ones.
    Inspected and late-entering units are shown by Turnbull's estimate.
    The total time on test gets a second panel where the sample has one.
    """
    try:
        total_time = total_time_on_test(fits[0].data)
    except InputError:
        figure, axes = new_figure(size=(6.4, 4.4))
    else:
        figure, (axes, beside) = new_figure(1, 2, size=(10.0, 4.4), width_ratios=(3, 2))
        draw_total_time(beside, *total_time)
    _draw_probabilities(axes, fits, level, band)
    axes.set_xlabel(time_name, parse_math=False)
    return figure


def _draw_probabilities(
    axes: Axes, fits: Sequence[LifetimeFit], level: float, band: Band | None
) -> None:
    best, data = fits[0], fits[0].data
    paper = NORMAL if best.model.name in ("normal", "lognormal") else SEV
    times, shares = _field_positions(best) if data.is_field_data else _positions(data)
    heights = paper.quantile(shares)
    low, high = (heights[0] - 0.4, heights[-1] + 0.4) if len(heights) else (-2.0, 1.0)
    label = "failures" if data.since is None else "failures (Turnbull's estimate)"
    label += ", added to the fit at the first entry" * _all_entered_late(data)
    axes.plot(*_thinned(times, heights), "o", color="black", ms=4, label=label, zorder=3)
    if (running := data.survivors > 0).any():
        (stops,) = _thinned(np.sort(data.values[running]))
        label = f"{data.survivors.sum():,.0f} censored"
        axes.plot(stops, np.full(len(stops), low), "^", color=GREY, clip_on=False, label=label)
    if best.model.positive:
        axes.set_xscale("log")
        axes.xaxis.set_major_formatter(_PlainLogFormatter())
        axes.xaxis.set_minor_formatter(_PlainLogFormatter(minor_thresholds=(1.5, 0.6)))
    grid = np.linspace(low, high, 200)
    axes.plot(_times_at(best, paper, grid), grid, color=BLUE, label=best.model.name)
    axes.set(xlim=axes.get_xlim(), ylim=(low, high), ylabel="failed (%)")
    for fit, colour, dashes in zip(fits[1:], COLOURS[1:], _DASHES, strict=False):
        times = _times_at(fit, paper, grid)
        axes.plot(times, grid, dashes, color=colour, linewidth=1, label=fit.model.name)
    if best.method == "ml":
        _draw_band(axes, best, paper, np.linspace(low, high, _BAND_POINTS), level, band)
    _label_percents(axes, paper, low, high)
    axes.legend(loc="upper left", fontsize="small")


def _positions(data: Observations) -> tuple[Floats, Floats]:
    data = in_time_order(data)
    # One more survivor gives rank / (n + 1), which keeps the last failure off 100%.
    if data.survivors.any():
        data = replace(data, survivors=np.append(data.survivors[:-1], data.survivors[-1] + 1))
    failed = data.failures > 0
    return data.values[failed], plotting_positions(data)[failed]


def _all_entered_late(data: Observations) -> bool:
    late = 0 if data.entrants is None else data.entrants.sum()
    return bool(late == (data.failing + data.survivors).sum())


def _field_positions(fit: LifetimeFit) -> tuple[Floats, Floats]:
    data, table = fit.data, turnbull(fit.data)
    shares = table.shares
    if data.since is None or (data.entrants is not None and (shares[:-1] > 1 - _UNSEEN).any()):
        # One more unit at risk keeps a lone early failure, and the last one, off 100%.
        shares = table._replace(at_risk=table.at_risk + 1).shares
    shown = (table.failures > _UNSEEN) & (shares < 1 - _UNSEEN / table.failures.sum())
    if data.entrants is not None and _all_entered_late(data):
        # Nobody saw the ages before the first entry, so the fit must supply their failures.
        earlier = fit.probabilities()[data.entrants > 0].min()
        shares = np.minimum(earlier + (1 - earlier) * shares, 1 - 1e-15)
    return table.ends[shown], shares[shown]


def _thinned(*columns: Floats) -> list[Floats]:
    # The tails are where a model shows its faults, so they keep all their points.
    count = len(columns[0])
    from_an_end = np.geomspace(1, max(count, 1), _MOST_MARKERS // 2).astype(int) - 1
    kept = np.union1d(from_an_end, count - 1 - from_an_end)
    return [column[kept] if count > _MOST_MARKERS else column for column in columns]


def _times_at(fit: LifetimeFit, paper: Family, heights: Floats) -> Floats:
    return fit.model.from_hazard(paper.cumulative_hazard(heights), *fit.estimates)


def _draw_band(
    axes: Axes, fit: LifetimeFit, paper: Family, heights: Floats, level: float, band: Band | None
) -> None:
    if len(fit.data.values) > _MOST_PROFILED:
        band = functools.partial(wald_interval, fit, level=level)
    band = band or functools.partial(profile_interval, fit, level=level)
    shares = np.minimum(paper.cdf(heights), 1 - 1e-15)
    limits = np.array([band(float(share)) for share in shares])
    limits = np.clip(limits, 1e-300 if fit.model.positive else -1e300, 1e300)
    label = f"{100 * level:g}% pointwise band"
    axes.fill_betweenx(heights, *limits.T, color=BLUE, alpha=0.15, linewidth=0, label=label)


def _label_percents(axes: Axes, paper: Family, low: float, high: float) -> None:
    ticks: dict[float, str] = {}
    for value in (*_PERCENTS, *np.outer(10.0 ** np.arange(-7, 1), [5, 2]).ravel()):
        height = float(paper.quantile(np.asarray(value / 100)))
        if low <= height <= high and all(abs(height - t) > (high - low) / 16 for t in ticks):
            ticks[height] = f"{value:g}"
    axes.set_yticks(list(ticks), list(ticks.values()))
