import copy
import itertools

import numpy as np
import pytest

from lifetest.artifacts.inputs import Inputs
from lifetest.errors import InputError
from lifetest.methods.estimation.pivot_scales import density_weights
from lifetest.methods.samples.scheme import Scheme
from lifetest.papers.lu2009 import simulations
from lifetest.papers.lu2009.critique.replay import quickbasic_states
from lifetest.papers.lu2009.designs import METHODS, check
from lifetest.papers.lu2009.variants import estimate_scale
from lifetest.pipeline.settings import paper_settings

GAP = Scheme.from_runs(2, 4, 2, 2, 10)
LOGS = np.array([-2.02, -1.66, -1.36, -1.15, -0.61, -0.45])
DESIGN = {"n": 13, "r": 2, "k": 5, "l": 1, "m": 1, "s": 4}


def test_stated_w4_grows_as_a_power_of_sigma_below_one():
    weights = density_weights(20)
    ratio = estimate_scale(5 * LOGS, GAP, "U4", "stated") / estimate_scale(
        LOGS, GAP, "U4", "stated"
    )
    assert ratio == pytest.approx(5 ** (1 - weights[2] / weights.sum()))


def test_as_run_wa_follows_its_written_formula():
    # The linearised score is a - M (z - ξ), as in docs/methods/lu2009.md. Without the gap's terms
    # M is diagonal. At the quantiles, p is the probability, b the hazard and f the density.
    p = np.array(GAP.ranks) / 21
    b = -np.log(1 - p)
    f = (1 - p) * b
    a, m = 1 - b, b.copy()
    a[0] += 2 * f[0] / p[0]
    m[0] += 2 * ((f[0] / p[0]) ** 2 - f[0] * (1 - b[0]) / p[0])
    a[-1] -= 10 * b[-1]
    m[-1] += 10 * b[-1]
    centre = m @ LOGS / m.sum()
    x = LOGS - centre
    d_gap_ignored = (a + m * np.log(b)) @ x
    d_as_run = d_gap_ignored + 2 * (f[4] - f[3]) / (p[4] - p[3]) * (LOGS[4] - LOGS[3] - centre)
    for variant, d in (("gap_ignored", d_gap_ignored), ("as_run", d_as_run)):
        root = max(np.roots([6, d, -m @ x**2]))
        assert estimate_scale(LOGS, GAP, "Ua", variant) == pytest.approx(root)


@pytest.mark.parametrize("method", METHODS)
def test_only_wa_as_run_depends_on_the_unit_of_time(method):
    change = estimate_scale(LOGS + 7, GAP, method, "as_run") - estimate_scale(
        LOGS, GAP, method, "as_run"
    )
    assert (abs(change) > 1e-9) == (method == "Ua")


def test_the_generator_matches_its_recurrence():
    state, expected = 256 * 15383, []
    for _ in range(15):
        state = (16598013 * state + 12820163) % 2**24
        expected.append(state)
    blocks = list(itertools.islice(quickbasic_states(15383, 5), 3))
    assert np.concatenate(blocks).tolist() == expected


def test_the_standard_errors_of_table_2_match_repeated_runs(rng):
    job = Inputs("lu2009", {"intervals": {"level": 0.9}}, {})
    runs = [simulations.intervals(DESIGN, 1500, rng, job) for _ in range(120)]
    for name in ("Ua stated length", "U1 stated coverage", "U1 minus Ua"):
        reported_se = np.mean([run[name].se for run in runs])
        assert np.std([run[name].mean for run in runs]) == pytest.approx(reported_se, rel=0.2)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"s": 5}, "is 14, not n"),
        ({"m": 0, "s": 5}, "needs a seen failure after it"),
        ({"k": 1, "l": 0, "m": 0, "s": 10}, "two seen failures"),
    ],
)
def test_an_impossible_design_is_named(change, cause):
    settings = copy.deepcopy(paper_settings("lu2009"))
    settings["intervals"]["designs"].insert(1, DESIGN | change)
    with pytest.raises(InputError, match=rf"intervals, designs, item 2 \(n=13.*{cause}"):
        check(settings)
