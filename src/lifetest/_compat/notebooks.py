"""The functions that the first release's notebooks call, where today's take other arguments.

`lifetest._compat.RENAMED` gives them their old names, in the old modules.
"""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from lifetest.arrays import Floats
from lifetest.lifedata.sample import Sample, each_group
from lifetest.methods.samples.scheme import Scheme
from lifetest.notebook.parameters import observed_failures, require_type_two
from lifetest.papers.chiang2018 import notebook as chiang2018
from lifetest.papers.hashem2023 import notebook as hashem2023
from lifetest.papers.lu2009 import notebook as lu2009
from lifetest.papers.wu2011 import notebook as wu2011

SELECTION_DRAWS = 2000


def ranked_failures(sample: Sample, *, gaps: bool, predicting: bool) -> tuple[Floats, Scheme]:
    """Check a test that stopped at a failure, and return its times and its scheme."""
    require_type_two(sample, gaps=gaps, predicting=predicting)
    times, ranks, n = observed_failures(sample)
    return times, Scheme(n, ranks)


def rank_to_predict(rank: Any, scheme: Scheme) -> int:
    """Check lu2009's parameter `rank`."""
    return lu2009.rank_to_predict(rank, scheme.ranks, scheme.n)


def limit_plot(times: Floats, scheme: Scheme, rank: int, limit: float) -> Figure:
    """Draw lu2009's prediction interval."""
    return lu2009.limit_plot(times, scheme.ranks, scheme.n, rank, limit)


def selection_rates(scheme: Scheme, rng: np.random.Generator) -> tuple[list[dict[str, Any]], int]:
    """Simulate how often chiang2018's criteria choose the true model."""
    return chiang2018.selection_rates(scheme.n, scheme.last, SELECTION_DRAWS, rng)


def times_by_group(sample: Sample) -> tuple[Floats, Scheme]:
    """Return a row of times for each of wu2011's groups, and their common scheme."""
    ranks, n = wu2011.common_ranks(sample)
    times = [observed_failures(group)[0] for group in each_group(sample)]
    return np.array(times), Scheme(n, ranks)


def chosen_prior(prior: Any, sample: Sample, ramp_power: Any, *, own: bool) -> Any:
    """Return hashem2023's prior. `own` says that the sample is the user's."""
    return hashem2023.choose_prior(prior, sample, ramp_power, is_example=not own)
