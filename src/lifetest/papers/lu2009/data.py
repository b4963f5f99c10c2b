"""The data of the two examples."""

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.methods.samples.scheme import Scheme


def read_example(job: Inputs, example: str) -> tuple[Floats, Scheme]:
    """Return the seen log times of an example, and their scheme."""
    rows = [row for row in job.data(f"{example}.csv") if row.get("used", "1") == "1"]
    logs = [np.log(row.number("time")) if "time" in row else row.number("log_time") for row in rows]
    ranks = tuple(int(row.number("rank")) for row in rows)
    return np.array(logs), Scheme(int(rows[0].number("n")), ranks)
