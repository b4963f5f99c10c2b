import copy
import csv
import dataclasses

import numpy as np
import pytest

from lifetest.artifacts.inputs import Inputs
from lifetest.errors import InputError
from lifetest.files.documents import read_document
from lifetest.methods.comparison.intervals import compare_locations
from lifetest.methods.comparison.simulation import draw_groups
from lifetest.papers.wu2011 import data, designs, examples, quadrature, simulations
from lifetest.papers.wu2011.critical_values import CriticalValueGrid
from lifetest.papers.wu2011.critique import claims, grid_claims
from lifetest.papers.wu2011.critique.simulations import trimming
from lifetest.papers.wu2011.designs import (
    METHODS,
    ONE_WEIGHT,
    RECOVERED,
    REPAIRED,
    PopulationDesign,
)
from lifetest.papers.wu2011.variants import all_estimators, estimator_of
from lifetest.pipeline.locations import ROOT

SETTINGS = read_document(ROOT / "config" / "wu2011.yaml")
DATA = {path.name: str(path) for path in (ROOT / "resources" / "wu2011" / "data").iterdir()}
JOB = Inputs("wu2011", SETTINGS, DATA)
NO_GAP, GAP = PopulationDesign(3, 12, 3, 3, 0, 3), PopulationDesign(4, 24, 2, 5, 2, 2)


def test_the_generator_gives_the_three_intact_populations_of_table_5():
    printed, recovered = data.example_samples(JOB, 1), data.example_samples(JOB, 1, RECOVERED)
    assert recovered[[0, 1, 3]].round(3).tolist() == printed[[0, 1, 3]].tolist()
    assert printed[2].tolist() == printed[1].tolist()
    assert recovered[2].min() > 6


def test_the_repair_replaces_population_3_alone():
    printed, repaired = data.example_samples(JOB, 1), data.example_samples(JOB, 1, REPAIRED)
    assert repaired[[0, 1, 3]].tolist() == printed[[0, 1, 3]].tolist()
    assert repaired[2].tolist() == data.example_samples(JOB, 1, RECOVERED)[2].tolist()


def test_equation_18_is_the_simulated_mean_squared_error(rng):
    samples = draw_groups(GAP.scheme, GAP.k, 40_000, rng=rng)
    squares = (estimator_of(GAP, "WME3")(samples).mean(axis=1) - 1) ** 2
    assert abs(claims._equation_18(GAP, "WME3") - squares.mean()) < 4 * squares.std() / 200


def test_table_9_is_the_smallest_values_of_each_record():
    smallest = [np.sort(record)[:24].tolist() for record in data.plane_records(JOB)]
    assert data.example_samples(JOB, 2).tolist() == smallest


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda rows: rows[:-1], r"needs as many rows, not \[24, 24, 24, 23\]"),
        (lambda rows: [*rows, rows[-1]], "line 98: plane 4 has rank 24 twice"),
    ],
)
def test_a_damaged_data_file_is_refused(change, message, tmp_path):
    path = tmp_path / "planes.csv"
    with (ROOT / DATA["table09_planes.csv"]).open() as source, path.open("w") as target:
        csv.writer(target).writerows(change(list(csv.reader(source))))
    with pytest.raises(InputError, match=message):
        data.example_samples(dataclasses.replace(JOB, files={"table09_planes.csv": str(path)}), 2)


def test_one_weight_rescales_the_plain_total():
    times = np.array([1.0, 2.0, 4.0, 8.0, 9.0, 20.0])
    on_test = (times - 1).sum() + 3 * 19  # a gamma variable of shape 5
    assert estimator_of(NO_GAP, "WME4", ONE_WEIGHT)(times) == pytest.approx(on_test / (5 + 1 / 3))


def test_one_weight_is_never_better_and_changes_nothing_with_a_gap():
    def mse(variant):
        estimators = all_estimators(NO_GAP, variant)
        return np.array([e.variance / NO_GAP.k + (e.mean - 1) ** 2 for e in estimators])

    assert (mse(ONE_WEIGHT) >= mse("stated") - 1e-15).all()
    assert mse(ONE_WEIGHT)[0] > mse("stated")[0] + 1e-4
    for stated, one_weight in zip(
        all_estimators(GAP), all_estimators(GAP, ONE_WEIGHT), strict=True
    ):
        assert stated.weights.tolist() == one_weight.weights.tolist()


def test_quadrature_and_simulation_give_the_same_tables_and_the_same_errors(rng):
    runs, size = 150, 4000
    shards = [
        simulations.critical_values(NO_GAP._asdict(), size, rng, JOB)["values"] for _ in range(runs)
    ]
    means = np.array([shard.mean for shard in shards])
    exact, sd = quadrature.integrate(NO_GAP, 0.95)
    assert exact.shape == means.shape[1:] == (2, 2, 2, 14)
    assert (abs(means.mean(axis=0) - exact) < 4 * sd / np.sqrt(runs * size)).all()
    assert means.std(axis=0) == pytest.approx(sd / np.sqrt(size), rel=0.2)
    assert np.mean([shard.sd for shard in shards], axis=0) == pytest.approx(sd, rel=0.06)


@pytest.mark.parametrize("part", examples.PARTS)
def test_the_sensitivity_is_the_absolute_derivative_in_d(part):
    times = data.example_samples(JOB, 1, RECOVERED)

    def quantities(d):
        comparison = examples.compare_example(times, GAP, "WME3", "stated", d)
        return examples.quantities_of(comparison, part)

    pairs = zip(quantities(6), quantities(6.1), strict=True)
    for (_, before, sensitivity), (_, after, _) in pairs:
        if isinstance(before, str):
            assert before == after
            assert sensitivity == 0
        else:
            assert sensitivity == pytest.approx(abs(after - before) / 0.1)


def test_trimming_matches_cutting_sorted_records(rng):
    size, truth = 20_000, np.array([0.0, 50.0, -50.0, 0.0])
    tallies = trimming(GAP._asdict(), size, rng, JOB)
    cut = [np.sort(rng.exponential(size=(size, n)))[:, :24] for n in (24, 29, 30, 27)]
    observed = np.stack(cut, axis=1)[..., GAP.scheme.columns] + truth[:, None]
    direct = compare_locations(observed, GAP.scheme).covers(truth).mean()
    assert abs(tallies["3 2"].mean - direct) < 3 * np.sqrt(2) * tallies["3 2"].se
    assert abs(tallies["whole"].mean - 0.95) < 3 * tallies["whole"].se


def test_claims_about_trends_and_lengths_can_hold_or_fail():
    arrays = {}
    for k in (2, 4, 6):
        design = PopulationDesign(k, 12, 2, 5, 2, 2)
        values, _ = quadrature.integrate(design, 0.95)
        no_error = np.zeros_like(values)
        arrays[design] = np.stack([values, no_error, no_error])

    def verdicts(arrays):
        grid = CriticalValueGrid(arrays)
        decided = [
            *grid_claims._length_claims(grid),
            grid_claims._order_of_methods_claim(grid),
            *grid_claims._trend_claims(grid),
        ]
        return [claim.verdict for claim in decided]

    # Nothing varies with n or r in this grid, so those two trends cannot be decided.
    assert verdicts(arrays) == ["holds", "fails", "holds", "holds", "undecided", "undecided"]
    falling_with_k = dict(zip(arrays, copy.deepcopy([*arrays.values()])[::-1], strict=True))
    for array in falling_with_k.values():
        array[..., METHODS.index("WME1")] *= 0.9
        array[..., METHODS.index("WME2")] *= 1.1
    assert verdicts(falling_with_k)[:4] == ["fails", "fails", "fails", "fails"]
    for array in arrays.values():
        array[..., METHODS.index("BLUE")] *= 0.5
    assert verdicts(arrays)[:2] == ["holds", "undecided"]  # we set no threshold for "much"


@pytest.mark.parametrize(
    ("section", "design", "message"),
    [
        ("critical_values", PopulationDesign(4, 12, 3, 3, 3, 3), "item 76 .*less than n"),
        ("examples", PopulationDesign(4, 24, 1, 3, 0, 0), "among those of critical_values"),
        ("examples", PopulationDesign(6, 24, 6, 3, 0, 0), "k = 4 and n = 24"),
    ],
)
def test_an_impossible_design_is_named(section, design, message):
    settings = copy.deepcopy(SETTINGS)
    designs.check(settings)
    settings[section]["designs"].append(design._asdict())
    with pytest.raises(InputError, match=message):
        designs.check(settings)
