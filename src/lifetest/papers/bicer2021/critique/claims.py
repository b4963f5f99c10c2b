"""The paper's conclusions, each decided on our results for the methods as the paper states them.

`comparisons` forms what the claims on the simulation compare. The functions whose names begin with
`decide` serve `claims_in_print` too.
"""

import math
from collections.abc import Collection, Iterable, Sequence

import numpy as np
import scipy

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.audit.claims import Claim, Decision, Margin, Tendency
from lifetest.audit.placeholders import span
from lifetest.methods.selection.total_time import total_time_on_test
from lifetest.papers.bicer2021.critique.comparisons import COMPARED, Entry, SimulatedStudy
from lifetest.papers.bicer2021.data import PAPER_MODELS, read_hours, type_two_sample

EXCEPTED_CASE = 2  # with so many units censored, the paper does not claim the lowest AIC
# The claims that compare entries of Tables 1 to 6, by their names in `COMPARED`.
STATEMENTS = {
    "mse_grows_with_censoring": "The MSE of all three estimators gradually increases with the "
    "censored share p, at every n.",
    "bias_grows_with_censoring": "The bias of all three estimators gradually increases with the "
    "censored share p, at every n.",
    "mse_falls_with_n": "The MSE of all three estimators decreases as n increases, and they are "
    "consistent and asymptotically unbiased.",
    "bias_falls_with_n": "The bias of all three estimators decreases as n increases.",
    "ml_mse_below_ls": "ML outperforms LS, with a smaller MSE.",
    "msp_mse_below_ls": "MSP outperforms LS, with a smaller MSE.",
    "ml_bias_below_ls": "ML outperforms LS, with a smaller bias.",
    "msp_bias_below_ls": "MSP outperforms LS, with a smaller bias.",
}

_MEASURE_NAMES = {"mse": "MSE", "bias": "bias"}
_WHAT_IS_COMPARED = {"mse": "the MSE", "bias": "the size of the bias"}
_ON_THE_SIMULATION = "Simulation Experiments, last paragraph"
_PAIRED = "Both sides are computed from the same samples."
_JUDGEMENT = "This is a matter of judgement. The paper sets no standard, and we set none."
_LONG_RUN = (
    'The command "./run -- evidence" judges the claim again on a much longer run, and writes the '
    "verdict to results/audit/bicer2021/long_run_claims.md."
)


def claims(job: Inputs) -> list[Claim]:
    """Return the claims of the sections on the simulation and the data, and of the conclusion."""
    study = SimulatedStudy(job.simulation("estimators"), job.settings["estimators"]["proportions"])
    return [
        _estimators_are_satisfactory(study),
        _error_grows_with_censoring(study, "mse"),
        _error_grows_with_censoring(study, "bias"),
        _error_falls_with_n(study, "mse"),
        _error_falls_with_n(study, "bias"),
        _method_beats_ls(study, "ml_mse_below_ls"),
        _method_beats_ls(study, "msp_mse_below_ls", finding="bicer2021-4"),
        _method_beats_ls(study, "ml_bias_below_ls", finding="bicer2021-15"),
        _method_beats_ls(study, "msp_bias_below_ls", finding="bicer2021-15"),
        _satisfactory_under_censoring(study),
        hazard_is_increasing(read_hours(job), job.settings["goodness"]["size"]),
        _all_models_suit_the_data(job),
        _muth_has_the_lowest_aic(job),
        _muth_is_a_possible_alternative(job),
    ]


# The claims about the simulation.


def _estimators_are_satisfactory(study: SimulatedStudy) -> Claim:
    return Decision("undecided", "wording").claim(
        "All three estimators estimate α and β quite satisfactorily, in every simulated setting.",
        evidence=f"Over these settings, {_describe_relative_errors(study, study.entries)}",
        where=f"{_ON_THE_SIMULATION}; Conclusion",
        rule=_JUDGEMENT,
        name="estimators_are_satisfactory",
    )


def _satisfactory_under_censoring(study: SimulatedStudy) -> Claim:
    shares = [entry.p for entry in study.entries]
    sentences = []
    for share in sorted({min(shares), max(shares)}):
        entries = [entry for entry in study.entries if entry.p == share and entry.method != "LS"]
        sentences.append(f"At p = {share:g}, {_describe_relative_errors(study, entries)}")
    return Decision("undecided", "wording").claim(
        "ML and MSP estimate the parameters satisfactorily even as more units are censored.",
        evidence=" ".join(sentences),
        where="Conclusion",
        rule=_JUDGEMENT,
        name="satisfactory_under_censoring",
    )


def _describe_relative_errors(study: SimulatedStudy, entries: Sequence[Entry]) -> str:
    alpha_errors, beta_errors = [], []
    for entry in entries:
        if entry.quantity == "mse_alpha" and entry.alpha > 0:
            alpha_errors.append(math.sqrt(study.value(entry)) / entry.alpha)
        elif entry.quantity == "mse_beta":
            beta_errors.append(math.sqrt(study.value(entry)) / entry.beta)
    return (
        f"the root of the MSE is {span(alpha_errors, '.0%')} of the true α, and "
        f"{span(beta_errors, '.0%')} of the true β."
    )


def _error_grows_with_censoring(study: SimulatedStudy, measure: str) -> Claim:
    return _tendency_claim(
        study,
        f"{measure}_grows_with_censoring",
        rule=f"We compare {_WHAT_IS_COMPARED[measure]} from one p to the next. {_PAIRED} The paper "
        "adds that the level reached is acceptable, which we do not judge.",
    )


def _error_falls_with_n(study: SimulatedStudy, measure: str) -> Claim:
    sizes = [entry.n for entry in study.entries]
    change = {}
    for parameter in ("alpha", "beta"):
        at_smallest_n = _largest_error(study, min(sizes), f"{measure}_{parameter}")
        at_largest_n = _largest_error(study, max(sizes), f"{measure}_{parameter}")
        change[parameter] = f"{at_smallest_n:.3f} to {at_largest_n:.3f}"

    rule = f"We compare {_WHAT_IS_COMPARED[measure]} from one n to the next."
    if measure == "mse":
        rule += " The MSE bounds the squared bias. No simulation can show the limits themselves."
    return _tendency_claim(
        study,
        f"{measure}_falls_with_n",
        rule=rule,
        details=f"From n = {min(sizes)} to {max(sizes)}, the largest {_MEASURE_NAMES[measure]} "
        f"goes from {change['alpha']} in α, and from {change['beta']} in β, at β = 1.",
    )


def _largest_error(study: SimulatedStudy, n: int, quantity: str) -> float:
    """Return the largest absolute value of a quantity over all methods, α and p."""
    entries = [entry for entry in study.entries if entry.n == n and entry.quantity == quantity]
    return max(abs(study.value(entry)) for entry in entries)


def _method_beats_ls(study: SimulatedStudy, name: str, finding: str = "") -> Claim:
    measure, _ = COMPARED[name]
    return _tendency_claim(
        study,
        name,
        rule=f"We compare {_WHAT_IS_COMPARED[measure]} in each setting, for the estimators as the "
        f"paper defines them. {_PAIRED}",
        finding=finding,
    )


def _tendency_claim(
    study: SimulatedStudy, name: str, rule: str, details: str = "", finding: str = ""
) -> Claim:
    """Decide a claim by both parameters' comparisons. The `details` are added to the evidence."""
    tendency = study.tendency(name)
    decision = Decision.on_most(tendency)
    alpha, beta = study.tendency(name, ["alpha"]), study.tendency(name, ["beta"])
    sentences = [
        f"{tendency} For α alone these counts are {alpha.supporting} and {alpha.opposing}, and "
        f"for β {beta.supporting} and {beta.opposing}."
    ]
    if decision.verdict == "undecided":
        sentences += [
            "The other comparisons are within the error of our own simulation.",
            _LONG_RUN,
        ]
    return decision.claim(
        STATEMENTS[name],
        evidence=" ".join([*sentences, details]).strip(),
        where=_ON_THE_SIMULATION,
        rule=f"{rule} {Tendency.RULE}",
        name=name,
        finding=finding,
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
    decision = Decision("undecided", "wording")  # it turns on how much "shows" demands
    if p_value <= size:
        decision = Decision("holds")
    elif 1 - p_value <= size:
        decision = Decision("fails")
    return decision.claim(
        "The plot of the total time on test shows that the data have an increasing hazard.",
        evidence=f"The plot lies above the diagonal at {(heights > diagonal).sum()} of its "
        f"{len(heights)} inner points. A constant hazard gives a plot at least this high in "
        f"{p_value:.0%} of samples.",
        where="Data Analysis, on Figure 2",
        rule="We add up the plot's heights, whose exact law under a constant hazard is known. It "
        f"holds if the sum is among the highest {size:.0%}, and fails if it is among the lowest. "
        "In between, it depends on whether the look of a plot is enough to show something.",
        name="hazard_is_increasing",
        finding="bicer2021-13",
    )


def decide_not_rejected(p_values: Iterable[Margin], size: float) -> Decision:
    """Decide that no test rejects its model, given each p-value with its standard error."""
    return Decision.on_all((p_value - size, se) for p_value, se in p_values)


def decide_lowest(leads: Floats, cases: Floats) -> Decision:
    """Decide that the Muth model leads in every claimed case, given leads by rival and case."""
    return Decision.on_all((lead, 0) for lead in leads[:, cases != EXCEPTED_CASE].ravel())


def decide_alternative(not_rejected: Decision, aic_leads: Floats) -> Decision:
    """Decide that the Muth model is a possible alternative, by its test and its AIC."""
    if not_rejected.verdict == "holds" and (aic_leads.max(axis=0) < 0).any():
        return Decision("undecided", "mixed", not_rejected.borderline)
    return not_rejected


def _all_models_suit_the_data(job: Inputs) -> Claim:
    size = job.settings["goodness"]["size"]
    paper_test = _p_values(job, "table07", PAPER_MODELS)
    bootstrap = _p_values(job, "bootstrap_test", PAPER_MODELS)
    return _by_both_tests(paper_test, bootstrap, size).claim(
        "By the Kolmogorov-Smirnov test, the scaled Muth, Weibull, gamma and lognormal models all "
        "suit the data.",
        evidence=f"The paper's test gives p-values of {_describe(paper_test)}. A bootstrap that "
        f"allows for the fitting gives {_describe(bootstrap)}.",
        where="Data Analysis, on Table 7",
        rule=f"It holds if neither form of the test rejects a model at the {size:.0%} level, and "
        "fails if both do.",
        name="all_models_suit",
        finding="bicer2021-11",
    )


def _muth_has_the_lowest_aic(job: Inputs) -> Claim:
    leads = muth_aic_leads(job)
    cases = np.array([int(cell.keys["censored"]) for cell in job.cells("rivals", quantity="smd")])
    least, is_claimed = leads.min(axis=0), cases != EXCEPTED_CASE
    return decide_lowest(leads, cases).claim(
        "The scaled Muth model has the lowest AIC and −log L of the four, in all cases but that "
        f"with {EXCEPTED_CASE} units censored.",
        evidence="With Type II fits, its AIC leads the next best by "
        f"{span(least[is_claimed], '.2f')} in these cases, and by "
        f"{span(least[~is_claimed], '.2f')} in the excepted one. A lead under 2 is weak evidence.",
        where="Data Analysis, on Table 8",
        rule="It must lead in each case but the excepted one, however little. All four models have "
        "two parameters, so AIC and −log L order them alike.",
        name="muth_has_lowest_aic",
        finding="bicer2021-7",
    )


def _muth_is_a_possible_alternative(job: Inputs) -> Claim:
    paper_test = _p_values(job, "table07", ["smd"])
    bootstrap = _p_values(job, "bootstrap_test", ["smd"])
    not_rejected = _by_both_tests(paper_test, bootstrap, job.settings["goodness"]["size"])
    leads = muth_aic_leads(job)
    return decide_alternative(not_rejected, leads).claim(
        "The scaled Muth model is a possible alternative to the Weibull, gamma and lognormal, and "
        "hence a helpful model for complete and censored data.",
        evidence=f"Its p-value is {_describe(paper_test)} by the paper's test and "
        f"{_describe(bootstrap)} by a bootstrap. Its AIC leads the best of theirs by "
        f"{span(leads.min(axis=0), '.2f')}.",
        where="Conclusion",
        rule="We use the paper's two criteria. It fails if both forms of the test reject the "
        "model, and holds if neither does and its AIC is never the worst of the four.",
        name="muth_is_an_alternative",
        finding="bicer2021-13",
    )


def _by_both_tests(paper_test: list[Margin], bootstrap: list[Margin], size: float) -> Decision:
    """Decide by the paper's test and, if the config file has it run, by the bootstrap."""
    tests = [p_values for p_values in (paper_test, bootstrap) if p_values]
    return Decision.of_readings(*(decide_not_rejected(p_values, size) for p_values in tests))


def _p_values(job: Inputs, table: str, models: Collection[str]) -> list[Margin]:
    """Return the p-values that one of our tables has for these models, with standard errors."""
    cells = job.cells(table, quantity="p_value")
    return [(cell.value, cell.se) for cell in cells if cell.keys["model"] in models]


def _describe(p_values: Iterable[Margin]) -> str:
    return span((p_value for p_value, _ in p_values), ".2f")


def muth_aic_leads(job: Inputs) -> Floats:
    """Return the AIC of the paper's other models minus the Muth model's, by model and censoring."""
    aic = {}
    for model in PAPER_MODELS:
        aic[model] = np.array([cell.value for cell in job.cells("rivals", quantity=model)])
    return np.array([aic[model] - aic["smd"] for model in PAPER_MODELS if model != "smd"])
