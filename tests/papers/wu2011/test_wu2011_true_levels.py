import numpy as np
import pytest

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.storage import write_table
from lifetest.audit.run_files import read_true_levels
from lifetest.methods.comparison.intervals import LocationComparison
from lifetest.papers.wu2011.critique.true_levels import true_level, true_levels
from lifetest.papers.wu2011.designs import PopulationDesign
from lifetest.papers.wu2011.variants import estimator_of


@pytest.mark.parametrize(
    ("design", "method", "target", "d"),
    [
        (PopulationDesign(4, 12, 6, 3, 0, 0), "WME2", "both", 12.0),
        (PopulationDesign(6, 24, 3, 5, 2, 1), "AMLE", "best", 7.797),
        (PopulationDesign(2, 12, 0, 3, 6, 0), "BLUE", "both", 1.0),
    ],
)
def test_the_level_is_the_simulated_coverage_of_groups_far_apart(design, method, target, d, rng):
    size, locations = 50_000, np.zeros(design.k)
    locations[[0, -1]] = -100, 100
    lives = np.sort(rng.exponential(size=(size, design.k, design.n))) + locations[:, None]
    observed = lives[..., design.scheme.columns]
    comparison = LocationComparison.of(observed, estimator_of(design, method), d, target=target)
    covers = comparison.covers(locations)
    error = true_level(design, method, target, d) - covers.mean()
    assert abs(error) < 4 * covers.std() / np.sqrt(size)


def levels_of(printed, tmp_path):
    rows = [f"2,5,2,2,WME{i},critical_value,{text},clear," for i, text in enumerate(printed, 1)]
    rows.append("2,5,2,2,WME1,theta_hat,1.9,clear,")
    path = tmp_path / "table06.csv"
    path.write_text("\n".join(["r,u,l,s,method,quantity,printed,reading,note", *rows]))
    table = true_levels(Inputs("wu2011", {}, {"published/table06": str(path)}))
    write_table(table, tmp_path / "true_levels.csv")
    levels = read_true_levels(tmp_path / "true_levels.csv")
    return [level.level for (artifact, _, _), level in levels.items() if artifact == "table06"]


def test_nonsense_gets_an_extreme_level_or_none(tmp_path):
    printed = ["text", "", "<5", "-98765.4321", "87654.321", "1e300"]
    assert levels_of(printed, tmp_path) == pytest.approx([0, 1, 1])


def test_a_table_without_a_legible_value_has_no_level(tmp_path):
    assert levels_of(["text"], tmp_path) == []
