"""What wu2011's notebook needs beside the methods."""

from dataclasses import replace

import numpy as np

from lifetest.analysis.design import CensoringDesign
from lifetest.arrays import Floats
from lifetest.files.records import read_records
from lifetest.lifedata.reader import read_sample
from lifetest.lifedata.sample import Sample, each_group
from lifetest.methods.samples.scheme import Scheme
from lifetest.notebook.parameters import paper_file, require_few_units

_FIRST_SCHEME = Scheme.from_runs(2, 5, 2, 13, 2)


def example() -> tuple[Sample, int]:
    """Return Example 2 under the first of its censoring schemes, and the units of a group."""
    rows = read_records(paper_file("wu2011", "table09_planes.csv"))
    seen = [row for row in rows if row.number("rank") in _FIRST_SCHEME.ranks]
    columns = {name: [row.number(name) for row in seen] for name in ("rank", "hours")}
    sample = read_sample(columns | {"group": [f"plane {row['plane']}" for row in seen]})
    return replace(sample, source="the air conditioners of four planes"), _FIRST_SCHEME.n


def times_by_group(sample: Sample) -> tuple[Floats, Scheme]:
    """Return a row of times for each group, and their scheme, once `compare` has accepted them."""
    designs = [CensoringDesign.of(group) for group in each_group(sample)]
    require_few_units(sample.source, sum(design.n for design in designs))
    return np.array([design.seen_times for design in designs]), designs[0].scheme
