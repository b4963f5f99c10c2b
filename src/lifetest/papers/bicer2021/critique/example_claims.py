"""What the paper concludes from the air-conditioning data, decided on Type II fits."""

from collections.abc import Iterator

import numpy as np
import scipy

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.audit.claims import Claim, decide
from lifetest.audit.placeholders import span
from lifetest.methods.selection.total_time import total_time_on_test
from lifetest.papers.bicer2021.data import PAPER_MODELS, read_hours, type_two

_EXCEPTED = 2  # the number of censored units for which the paper does not claim the lead


def about_the_example(job: Inputs) -> Iterator[Claim]:
    """Yield the claims of the section Data Analysis, and the one of the conclusion."""
    size = job.settings["goodness"]["size"]
    yield rising_hazard(read_hours(job), size)
    tests = {c.keys["model"]: c for c in job.cells("bootstrap_test", quantity="p_value")}
    passes = {m: (tests[m].value - size, tests[m].se) for m in PAPER_MODELS if m in tests}
    as_known = [cell.value for cell in job.cells("table07", quantity="p_value")]
    yield Claim(
        "By the Kolmogorov-Smirnov test, the scaled Muth, Weibull, gamma and lognormal models all "
        "suit the data.",
        decide([*passes.values(), *((p - size, 0) for p in as_known)]),
        f"The paper's test gives p-values of {span(as_known, '.2f')}. A bootstrap that allows for "
        f"the fitting gives {span((tests[m].value for m in passes), '.2f')}.",
        "Data Analysis, on Table 7",
        f"Neither form of the test may reject a model at the {size:.0%} level.",
    )
    aic = {m: np.array([c.value for c in job.cells("rivals", quantity=m)]) for m in PAPER_MODELS}
    censored = np.array([int(c.keys["censored"]) for c in job.cells("rivals", quantity="smd")])
    leads = np.array([aic[m] - aic["smd"] for m in PAPER_MODELS if m != "smd"])
    claimed, excepted = (leads.min(axis=0)[(censored == _EXCEPTED) == is_it] for is_it in (0, 1))
    yield Claim(
        "The scaled Muth model has the lowest AIC and −log L of the four, in all cases but that "
        f"with {_EXCEPTED} units censored.",
        decide((lead, 0) for lead in claimed),
        f"With Type II fits, its AIC leads the next best by {span(claimed, '.2f')} in these cases, "
        f"and by {span(excepted, '.2f')} in the excepted one. A lead under 2 is weak evidence.",
        "Data Analysis, on Table 8",
        "It must lead in each case but the excepted one, however little. All four models have two "
        "parameters, so AIC and −log L order them alike.",
    )
    not_rejected = decide([passes["smd"]] if "smd" in passes else [])
    is_never_last = bool((leads.max(axis=0) >= 0).all())
    yield Claim(
        "The scaled Muth model is a possible alternative to the Weibull, gamma and lognormal, and "
        "hence a helpful model for complete and censored data.",
        not_rejected if is_never_last or not_rejected == "fails" else "undecided",
        f"Its bootstrap p-value is {span((tests[m].value for m in passes if m == 'smd'), '.2f')}, "
        f"and its AIC leads the best of theirs by {span(leads.min(axis=0), '.2f')}.",
        "Conclusion",
        "We use the paper's two criteria. It fails if the test rejects the model, and holds if the "
        "test does not and its AIC is never the worst of the four.",
    )


def rising_hazard(hours: Floats, size: float) -> Claim:
    """Decide by the paper's plot of the total time on test, allowing for chance.

    Under a constant hazard, the plot's first n - 1 heights are ordered uniform variables, so their
    sum has the Irwin-Hall law. A rising hazard makes it large, and a falling one small.
    """
    diagonal, heights = (own[:-1] for own in total_time_on_test(type_two(hours, 0)))
    chance = float(scipy.stats.irwinhall.sf(heights.sum(), len(heights)))
    return Claim(
        "The plot of the total time on test shows that the data have an increasing hazard.",
        "holds" if chance <= size else "fails" if 1 - chance <= size else "undecided",
        f"The plot lies above the diagonal at {(heights > diagonal).sum()} of its {len(heights)} "
        f"inner points. A constant hazard gives a plot at least this high in {chance:.0%} of "
        "samples.",
        "Data Analysis, on Figure 2",
        "We add up the plot's heights, whose exact law under a constant hazard is known. It holds "
        f"if the sum is among the highest {size:.0%}, and fails if it is among the lowest.",
    )
