"""The worked examples' printed values, beside each way of computing them that we tried."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import STATED, Cell, Layout, Table
from lifetest.methods.distributions.location_scale import NORMAL
from lifetest.methods.samples.moments import expected_order_statistics
from lifetest.papers.chiang2018.critique.probes import listed_start
from lifetest.papers.chiang2018.data import read_example
from lifetest.papers.chiang2018.designs import LABELS, PI_OVERWRITTEN, UNROOTED
from lifetest.papers.chiang2018.variants import ml_fits

PRINTED, EXACT, AT_PRINTED = "printed", "exact scores", "exact scores, printed estimates"
BLOM, HAZEN, TWO_DECIMALS = "Blom's scores", "Hazen's scores", "scores with two decimals"
_DISTANCES = {
    STATED: "as defined",
    UNROOTED: "without the root",
    PI_OVERWRITTEN: "r/(n + 1) for π, no root",
}


def example_distances(job: Inputs) -> Table:
    """Return the four printed distances, and ours under each reading."""
    cells = []
    for example, criterion in (("example1", "d_sp"), ("example2", "d")):
        for variant, reading in _DISTANCES.items():
            for cell in job.compared(example, variant, quantity=criterion):
                keys = {"criterion": criterion, "model": cell.keys["model"]}
                if variant == STATED:
                    cells.append(Cell(keys | {"reading": PRINTED}, "distance", cell.printed))
                cells.append(Cell(keys | {"reading": reading}, "distance", cell.value))
    title = "D_SP in Example 1 and D in Example 2, under each reading"
    return Table(Layout(["reading"], ["criterion", "model"], title, labels=LABELS), cells)


def equation33(n: int, r: int, s: int, *, as_listed: bool = False) -> tuple[float, float]:
    """Return the weight of z(r) and the constant in equation 33, from the constants of Appendix B.

    As listed in Appendix C, only the last term of γ is divided by the square of the gap.
    """
    qr, qs = 1 - r / (n + 1), 1 - s / (n + 1)
    gap, lr, ls = qr - qs, math.log(qr), math.log(qs)
    alpha = 1 + ls - ls * math.log(-ls)
    first = gap * (-1 + (1 + ls) * math.log(-ls)) + qs * ls * math.log(-ls)
    gamma = qs * ls * (first / (1 if as_listed else gap**2) - qr * lr * math.log(-lr) / gap**2)
    rho, nu = -qs * ls * ((1 + ls) * gap + qs * ls) / gap**2, qs * ls * qr * lr / gap**2
    below = (s - r - 1) * rho + ls + (n - s) * ls
    above = (s - r - 1) * gamma + alpha - (n - s) + (n - s) * alpha
    return -(s - r - 1) * nu / below, -above / below


def listed_bracket(job: Inputs) -> Table:
    """Return Example 1's Taylor predictions by the paper's equation, and by its program."""
    logs, scheme = read_example(job, "example1")
    fit, ranks = ml_fits(logs, scheme)[1], range(scheme.last + 1, scheme.n + 1)
    points = {PRINTED: _printed_points(job, "example1", "taylor", ranks)}
    for reading, as_listed in (("equation B.3", False), ("the program's bracket", True)):
        weight, shift = np.transpose(
            [equation33(scheme.n, scheme.last, s, as_listed=as_listed) for s in ranks]
        )
        point = fit.location + weight * (logs[-1] - fit.location) + shift * fit.scale
        points[reading] = np.maximum(point, logs[-1])
    title = "Example 1's predictions, with the constant γ in its two printed forms"
    return _by_rank(points, ranks, title, f"The last failure seen is {logs[-1]:.4f}.")


@np.errstate(all="ignore")  # a nonsensical print may overflow
def normal_scores(job: Inputs) -> Table:
    """Return Example 2's last three predictions, μ + σ e, with each choice of the scores e."""
    logs, scheme = read_example(job, "example2")
    fit, n = ml_fits(logs, scheme)[0], scheme.n
    ranks, exact = range(n - 2, n + 1), expected_order_statistics(NORMAL, n)[-3:]
    printed = {c.quantity: c.printed for c in job.compared("example2", model="normal", s="all")}
    mu, sigma = listed_start(NORMAL, logs, scheme)
    scores = {
        EXACT: exact,
        BLOM: NORMAL.quantile((np.array(ranks) - 0.375) / (n + 0.25)),
        HAZEN: NORMAL.quantile((np.array(ranks) - 0.5) / n),
        TWO_DECIMALS: exact.round(2),
    }
    points = {
        PRINTED: _printed_points(job, "example2", "expected", ranks),
        **{reading: fit.location + fit.scale * own for reading, own in scores.items()},
        AT_PRINTED: printed["mu"] + printed["sigma"] * exact,
        "exact scores, approximate estimates": mu + sigma * exact,
    }
    note = (
        "A score is the expected value of a standard normal order statistic. The approximate "
        "estimates are those from which the paper's program starts its search."
    )
    return _by_rank(points, ranks, "Example 2's predictions, computed in several ways", note)


def _printed_points(job: Inputs, example: str, predictor: str, ranks: Sequence[int]) -> Floats:
    printed = {int(c.keys["s"]): c.printed for c in job.compared(example, predictor=predictor)}
    return np.array([printed.get(rank, math.nan) for rank in ranks])


def _by_rank(points: Mapping[str, Floats], ranks: Sequence[int], title: str, note: str) -> Table:
    cells = [
        Cell({"reading": reading, "s": rank}, "prediction", float(point))
        for reading, own in points.items()
        for rank, point in zip(ranks, own, strict=True)
    ]
    return Table(Layout(["reading"], ["s"], title, note), cells)
