import copy

import numpy as np
import pytest
from scipy import stats

from lifetest.artifacts.inputs import Inputs
from lifetest.audit import agreement
from lifetest.errors import InputError
from lifetest.pipeline.settings import paper_settings
from lifetest.studies.selfcheck import synthetic_studies, whole_tables
from lifetest.studies.selfcheck.designs import check
from lifetest.studies.selfcheck.single_cells import computed_row, printed_row, simulate

SECTION = {"levels": [0.9, 0.99], "units": 10, "bias": 0.05}


def design(kind, **changes):
    counts = {"paper_replications": 2000, "our_replications": 20_000, "decimals": 5}
    return {"kind": kind, "failures": [10], "wrong_failures": [20], **counts, **changes}


def exact_row(kind, r):
    if kind == "moments":
        return [1 / (r - 1), (r + 2) / ((r - 1) * (r - 2))]
    half = stats.norm.ppf((1 + np.array(SECTION["levels"])) / 2) / np.sqrt(r)
    mean = stats.gamma(r, scale=1 / r)
    return mean.cdf(1 / (1 - half)) - mean.cdf(1 / (1 + half))


@pytest.mark.parametrize("kind", ["moments", "coverages"])
def test_the_computed_row_gives_the_closed_form(kind, rng):
    value, se, _ = computed_row(design(kind), 10, SECTION, rng).T
    assert np.all(np.abs(value - exact_row(kind, 10)) < 4 * se)


@pytest.mark.parametrize(("kind", "r"), [("percentiles", 3), ("moments", 10), ("coverages", 10)])
def test_printed_rows_scatter_about_ours_by_se_paper(kind, r, rng):
    value, se, se_paper = computed_row(design(kind), r, SECTION, rng).T
    printed = np.array([printed_row(design(kind), r, SECTION, rng) for _ in range(400)])
    assert printed.std(axis=0) == pytest.approx(se_paper, rel=0.2)
    assert np.all(np.abs(printed.mean(axis=0) - value) < 4 * np.hypot(se, se_paper / 20))


def share_that_differs(rng, name, **section):
    job = Inputs("selfcheck", {"tables": SECTION | section}, {})
    tally = simulate(design("moments"), 500, rng, job)[name]
    return tally.mean[:, 1] / tally.mean[:, 0]


def test_the_alarms_are_those_of_the_audit_itself(rng, monkeypatch):
    assert np.all(share_that_differs(rng, "correct") < 0.01)
    monkeypatch.setattr(agreement, "STANDARD_ERRORS", 1.0)
    assert share_that_differs(rng, "correct") == pytest.approx(2 * stats.norm.sf(1), abs=0.07)


def test_power_grows_with_the_planted_bias(rng):
    assert np.all(share_that_differs(rng, "inflated", bias=0.01) < 0.05)
    assert np.all(share_that_differs(rng, "inflated", bias=2.0) == 1)


@pytest.mark.parametrize(
    ("position", "change", "cause"),
    [
        (0, {"wrong_failures": [3]}, "another number"),
        (0, {"wrong_failures": [10]}, "left to fail"),
        (1, {"failures": [4], "wrong_failures": [5]}, "no finite standard error"),
        (1, {"paper_replications": 150}, "same kind"),
    ],
)
def test_an_impossible_design_is_refused(position, change, cause):
    settings = copy.deepcopy(paper_settings("selfcheck"))
    settings["tables"]["designs"][position] |= change
    with pytest.raises(InputError, match=cause):
        check(settings)


@pytest.mark.parametrize("position", [1, 3])
def test_correct_tables_scatter_about_ours_by_se_paper(position, rng):
    study_design = paper_settings("selfcheck")["whole_tables"]["designs"][position]
    if study_design["kind"] == "percentiles":
        study = synthetic_studies.study_of_percentiles(study_design, rng)
    else:
        study = synthetic_studies.study_of_means(
            synthetic_studies.predictions, study_design, 0, rng
        )
    value, se, se_paper = np.array([(c.value, c.se, c.se_paper) for c in study.computed()]).T
    printed = np.array([study.printed() for _ in range(200)])
    assert printed.std(axis=0) == pytest.approx(se_paper, rel=0.3)
    assert np.all(np.abs(printed.mean(axis=0) - value) < 4 * np.hypot(se, se_paper / 14))


@pytest.mark.slow
def test_whole_tables_meet_their_level_and_power(rng):
    for study_design in paper_settings("selfcheck")["whole_tables"]["designs"]:
        # The tables of one call share a pool of samples, so its rejections come in clusters.
        totals = sum(
            whole_tables.simulate(study_design, 400, rng, None)["totals"].mean for _ in range(5)
        )
        tables, rejected, planted, caught = totals[:4]
        assert rejected / tables <= 0.01, study_design["name"]
        if study_design["kind"] == "muth_estimates":
            assert caught / planted >= 0.9
