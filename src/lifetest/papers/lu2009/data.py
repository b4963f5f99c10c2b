"""The data of the paper's two worked examples (section 5)."""

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.methods.samples.scheme import Scheme


def read_example(job: Inputs, example: str) -> tuple[Floats, Scheme]:
    """Return the observed log times of "example1" or "example2", and their censoring scheme.

    The file of Example 1 holds times. That of Example 2 holds log times, and marks with `used` = 0
    those that the paper treats as unobserved.
    """
    rows = [row for row in job.data(f"{example}.csv") if row.get("used", "1") == "1"]
    logs = [np.log(row.number("time")) if "time" in row else row.number("log_time") for row in rows]
    ranks = tuple(int(row.number("rank")) for row in rows)
    return np.array(logs), Scheme(int(rows[0].number("n")), ranks)
