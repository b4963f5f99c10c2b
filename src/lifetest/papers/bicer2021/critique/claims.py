"""The paper's conclusions, each decided on our results for the methods as the paper states them.

A margin is a value that a claim needs to be positive, with its standard error. A `Tendency` counts
the margins that are clearly positive and those that are clearly negative. A measure is "bias" or
"mse", and a parameter is "alpha" or "beta".
"""

import itertools
import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
import scipy

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Cell
from lifetest.audit.claims import Claim, Margin, Tendency, Verdict, decide, excess_size
from lifetest.audit.placeholders import span
from lifetest.methods.selection.total_time import total_time_on_test
from lifetest.montecarlo.outcomes import Outcome
from lifetest.papers.bicer2021.data import PAPER_MODELS, read_hours, type_two_sample
from lifetest.papers.bicer2021.designs import METHODS
from lifetest.papers.bicer2021.moments import ErrorMoments, outcomes_as_labelled, selector

MomentsByDesign = dict[tuple[float, int, float], ErrorMoments]  # by α, n and p, at β = 1

_PARAMETERS = ("alpha", "beta")
_MEASURE_NAMES = {"mse": "MSE", "bias": "bias"}
_WHAT_IS_COMPARED = {"mse": "the MSE", "bias": "the size of the bias"}
_ON_THE_SIMULATION = "Simulation Experiments, last paragraph"
_PAIRED = "Both sides are computed from the same samples."
_JUDGEMENT = "This is a matter of judgement. The paper sets no standard, and we set none."
_EXCEPTED_CASE = 2  # with so many units censored, the paper does not claim the lowest AIC


def claims(job: Inputs) -> list[Claim]:
    """Return the claims of the sections on the simulation and the data, and of the conclusion."""
    outcomes = outcomes_as_labelled(job.simulation("estimators"))
    shares = sorted(job.settings["estimators"]["proportions"])
    study = {}
    for (alpha, n), p in itertools.product(outcomes, shares):
        study[alpha, n, p] = ErrorMoments.of(outcomes[alpha, n], p)
    return [
        _estimators_are_satisfactory(study),
        _error_grows_with_censoring(list(outcomes.values()), shares, "mse"),
        _error_grows_with_censoring(list(outcomes.values()), shares, "bias"),
        _error_falls_with_n(study, "mse"),
        _error_falls_with_n(study, "bias"),
        _method_beats_ls(study, "ML", "mse"),
        _method_beats_ls(study, "MSP", "mse"),
        _method_beats_ls(study, "ML", "bias"),
        _method_beats_ls(study, "MSP", "bias"),
        _satisfactory_under_censoring(study),
        hazard_is_increasing(read_hours(job), job.settings["goodness"]["size"]),
        _all_models_suit_the_data(job),
        _muth_has_the_lowest_aic(job),
        _muth_is_a_possible_alternative(job),
    ]


# The claims about the simulation.


def _estimators_are_satisfactory(study: MomentsByDesign) -> Claim:
    return Claim(
        claim="All three estimators estimate α and β quite satisfactorily, in every simulated "
        "setting.",
        verdict="undecided",
        evidence=f"Over these settings, {_describe_relative_errors(study, METHODS)}",
        where=f"{_ON_THE_SIMULATION}; Conclusion",
        rule=_JUDGEMENT,
    )


def _satisfactory_under_censoring(study: MomentsByDesign) -> Claim:
    shares = [p for _, _, p in study]
    sentences = []
    for share in sorted({min(shares), max(shares)}):
        at_share = {(alpha, n, p): study[alpha, n, p] for alpha, n, p in study if p == share}
        sentences.append(f"At p = {share:g}, {_describe_relative_errors(at_share, ('ML', 'MSP'))}")
    return Claim(
        claim="ML and MSP estimate the parameters satisfactorily even as more units are censored.",
        verdict="undecided",
        evidence=" ".join(sentences),
        where="Conclusion",
        rule=_JUDGEMENT,
    )


def _describe_relative_errors(study: MomentsByDesign, methods: Sequence[str]) -> str:
    alpha_errors, beta_errors = [], []
    for (alpha, _, _), moments in study.items():
        for method in methods:
            if alpha > 0:
                alpha_errors.append(math.sqrt(moments.value(selector(method, "mse_alpha"))) / alpha)
            beta_errors.append(math.sqrt(moments.value(selector(method, "mse_beta"))))
    return (
        f"the root of the MSE is {span(alpha_errors, '.0%')} of the true α, and "
        f"{span(beta_errors, '.0%')} of the true β."
    )


def _error_grows_with_censoring(
    outcomes: Sequence[Outcome], shares: Sequence[float], measure: str
) -> Claim:
    margins = defaultdict(list)
    for parameter, outcome, p, method in itertools.product(
        _PARAMETERS, outcomes, shares[1:], METHODS
    ):
        column = selector(method, f"{measure}_{parameter}").argmax()
        tally = outcome[f"step {p:g}"][:, column]
        difference, total = zip(tally.mean, tally.se, strict=True)
        margins[parameter].append(excess_size(difference, total))
    return _tendency_claim(
        f"The {_MEASURE_NAMES[measure]} of all three estimators gradually increases with the "
        "censored share p, at every n.",
        margins,
        rule=f"We compare {_WHAT_IS_COMPARED[measure]} from one p to the next. {_PAIRED} The paper "
        "adds that the level reached is acceptable, which we do not judge.",
    )


def _error_falls_with_n(study: MomentsByDesign, measure: str) -> Claim:
    by_increasing_n = defaultdict(list)
    for alpha, n, p in sorted(study):
        by_increasing_n[alpha, p].append(study[alpha, n, p])
    margins = defaultdict(list)
    for parameter, series, method in itertools.product(
        _PARAMETERS, by_increasing_n.values(), METHODS
    ):
        weights = selector(method, f"{measure}_{parameter}")
        for before, after in itertools.pairwise(series):
            a, b = before.value(weights), after.value(weights)
            se = math.hypot(before.se(weights), after.se(weights))  # each n has its own samples
            margins[parameter].append(excess_size((a - b, se), (a + b, se)))

    sizes = [n for _, n, _ in study]
    change = {}
    for parameter in _PARAMETERS:
        at_smallest_n = _largest_error(study, min(sizes), f"{measure}_{parameter}")
        at_largest_n = _largest_error(study, max(sizes), f"{measure}_{parameter}")
        change[parameter] = f"{at_smallest_n:.3f} to {at_largest_n:.3f}"

    claim = f"The {_MEASURE_NAMES[measure]} of all three estimators decreases as n increases"
    rule = f"We compare {_WHAT_IS_COMPARED[measure]} from one n to the next."
    if measure == "mse":
        claim += ", and they are consistent and asymptotically unbiased"
        rule += " The MSE bounds the squared bias. No simulation can show the limits themselves."
    return _tendency_claim(
        f"{claim}.",
        margins,
        rule=rule,
        details=f"From n = {min(sizes)} to {max(sizes)}, the largest {_MEASURE_NAMES[measure]} "
        f"goes from {change['alpha']} in α, and from {change['beta']} in β, at β = 1.",
    )


def _largest_error(study: MomentsByDesign, sample_size: int, quantity: str) -> float:
    """Return the largest absolute value of a quantity over all methods, α and p."""
    at_size = [moments for (_, n, _), moments in study.items() if n == sample_size]
    return max(
        abs(moments.value(selector(method, quantity)))
        for moments, method in itertools.product(at_size, METHODS)
    )


def _method_beats_ls(study: MomentsByDesign, method: str, measure: str) -> Claim:
    margins = defaultdict(list)
    for parameter, moments in itertools.product(_PARAMETERS, study.values()):
        ls = selector("LS", f"{measure}_{parameter}")
        other = selector(method, f"{measure}_{parameter}")
        difference = moments.value(ls - other), moments.se(ls - other)
        total = moments.value(ls + other), moments.se(ls + other)
        margins[parameter].append(excess_size(difference, total))
    return _tendency_claim(
        f"{method} outperforms LS, with a smaller {_MEASURE_NAMES[measure]}.",
        margins,
        rule=f"We compare {_WHAT_IS_COMPARED[measure]} in each setting, for the estimators as the "
        f"paper defines them. {_PAIRED}",
    )


def _tendency_claim(
    claim: str, margins: defaultdict[str, list[Margin]], rule: str, details: str = ""
) -> Claim:
    """Decide a claim by both parameters' margins. The `details` are added to the evidence."""
    tendency = Tendency.of(margins["alpha"] + margins["beta"])
    alpha, beta = Tendency.of(margins["alpha"]), Tendency.of(margins["beta"])
    evidence = (
        f"{tendency} For α alone these counts are {alpha.supporting} and {alpha.opposing}, and "
        f"for β {beta.supporting} and {beta.opposing}."
    )
    if tendency.verdict == "undecided":
        evidence += " The other comparisons are within the error of our own simulation."
    return Claim(
        claim=claim,
        verdict=tendency.verdict,
        evidence=f"{evidence} {details}".strip(),
        where=_ON_THE_SIMULATION,
        rule=f"{rule} {Tendency.RULE}",
    )


# The claims about the air-conditioning data, which we decide on Type II fits.


def hazard_is_increasing(hours: Floats, size: float) -> Claim:
    """Decide by the paper's plot of the total time on test, with a one-sided test of this size.

    Under a constant hazard, the plot's first n - 1 heights are uniform order statistics, so their
    sum has the Irwin-Hall distribution. An increasing hazard makes the sum large, and a decreasing
    one makes it small. The paper itself judges the plot by eye.
    """
    diagonal, heights = total_time_on_test(type_two_sample(hours, censored=0))
    diagonal, heights = diagonal[:-1], heights[:-1]  # the last point is always (1, 1)
    p_value = float(scipy.stats.irwinhall.sf(heights.sum(), len(heights)))
    verdict: Verdict = "undecided"
    if p_value <= size:
        verdict = "holds"
    elif 1 - p_value <= size:
        verdict = "fails"
    return Claim(
        claim="The plot of the total time on test shows that the data have an increasing hazard.",
        verdict=verdict,
        evidence=f"The plot lies above the diagonal at {(heights > diagonal).sum()} of its "
        f"{len(heights)} inner points. A constant hazard gives a plot at least this high in "
        f"{p_value:.0%} of samples.",
        where="Data Analysis, on Figure 2",
        rule="We add up the plot's heights, whose exact law under a constant hazard is known. It "
        f"holds if the sum is among the highest {size:.0%}, and fails if it is among the lowest.",
    )


def _all_models_suit_the_data(job: Inputs) -> Claim:
    size = job.settings["goodness"]["size"]
    paper_p_values = [cell.value for cell in job.cells("table07", quantity="p_value")]
    bootstrap_cells = _bootstrap_p_value_cells(job, list(PAPER_MODELS))
    margins = [(cell.value - size, cell.se) for cell in bootstrap_cells]
    margins += [(p_value - size, 0) for p_value in paper_p_values]
    return Claim(
        claim="By the Kolmogorov-Smirnov test, the scaled Muth, Weibull, gamma and lognormal "
        "models all suit the data.",
        verdict=decide(margins),
        evidence=f"The paper's test gives p-values of {span(paper_p_values, '.2f')}. A bootstrap "
        "that allows for the fitting gives "
        f"{span((cell.value for cell in bootstrap_cells), '.2f')}.",
        where="Data Analysis, on Table 7",
        rule=f"Neither form of the test may reject a model at the {size:.0%} level.",
    )


def _muth_has_the_lowest_aic(job: Inputs) -> Claim:
    leads = muth_aic_leads(job).min(axis=0)
    cases = np.array([int(cell.keys["censored"]) for cell in job.cells("rivals", quantity="smd")])
    claimed_leads, excepted_leads = leads[cases != _EXCEPTED_CASE], leads[cases == _EXCEPTED_CASE]
    return Claim(
        claim="The scaled Muth model has the lowest AIC and −log L of the four, in all cases but "
        f"that with {_EXCEPTED_CASE} units censored.",
        verdict=decide((lead, 0) for lead in claimed_leads),
        evidence=f"With Type II fits, its AIC leads the next best by {span(claimed_leads, '.2f')} "
        f"in these cases, and by {span(excepted_leads, '.2f')} in the excepted one. A lead under 2 "
        "is weak evidence.",
        where="Data Analysis, on Table 8",
        rule="It must lead in each case but the excepted one, however little. All four models have "
        "two parameters, so AIC and −log L order them alike.",
    )


def _muth_is_a_possible_alternative(job: Inputs) -> Claim:
    size = job.settings["goodness"]["size"]
    bootstrap_cells = _bootstrap_p_value_cells(job, ["smd"])
    leads = muth_aic_leads(job)
    is_never_worst = (leads.max(axis=0) >= 0).all()
    verdict = decide([(cell.value - size, cell.se) for cell in bootstrap_cells])
    if verdict == "holds" and not is_never_worst:
        verdict = "undecided"
    p_value = span((cell.value for cell in bootstrap_cells), ".2f")
    return Claim(
        claim="The scaled Muth model is a possible alternative to the Weibull, gamma and "
        "lognormal, and hence a helpful model for complete and censored data.",
        verdict=verdict,
        evidence=f"Its bootstrap p-value is {p_value}, and its AIC leads the best of theirs by "
        f"{span(leads.min(axis=0), '.2f')}.",
        where="Conclusion",
        rule="We use the paper's two criteria. It fails if the test rejects the model, and holds "
        "if the test does not and its AIC is never the worst of the four.",
    )


def _bootstrap_p_value_cells(job: Inputs, models: Sequence[str]) -> list[Cell]:
    """Return the cells of those of the models that the config file has tested."""
    cells = job.cells("bootstrap_test", quantity="p_value")
    return [cell for cell in cells if cell.keys["model"] in models]


def muth_aic_leads(job: Inputs) -> Floats:
    """Return the AIC of the paper's other models minus the Muth model's, by model and censoring."""
    aic = {}
    for model in PAPER_MODELS:
        aic[model] = np.array([cell.value for cell in job.cells("rivals", quantity=model)])
    return np.array([aic[model] - aic["smd"] for model in PAPER_MODELS if model != "smd"])
