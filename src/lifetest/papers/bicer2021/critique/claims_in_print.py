"""Whether each claim is true of the paper's own tables, by the rule that decides it on ours.

The printed values are taken as exact. A claim is left out if its rule leaves it undecided on them,
or if a value that it needs is not legible.
"""

import math

import numpy as np

from lifetest.arrays import Floats
from lifetest.artifacts.inputs import Inputs
from lifetest.audit.claims import Decision, InPrint, Tendency
from lifetest.audit.placeholders import span
from lifetest.papers.bicer2021.critique.claims import (
    EXCEPTED_CASE,
    decide_alternative,
    decide_lowest,
    decide_not_rejected,
)
from lifetest.papers.bicer2021.critique.comparisons import COMPARED, Entry, comparisons_of
from lifetest.papers.bicer2021.data import PAPER_MODELS

_Decided = tuple[Decision, str]  # with its evidence


def claims_in_print(job: Inputs) -> dict[str, InPrint]:
    """Return, by name, the claims that Tables 1 to 8 decide as they are printed."""
    values = _printed_entries(job)
    decided = {name: decide_on_values(name, values) for name in COMPARED} | _on_the_example(job)
    return {
        name: InPrint(decision.verdict == "holds", evidence)
        for name, (decision, evidence) in decided.items()
        if decision.verdict != "undecided"
    }


def _printed_entries(job: Inputs) -> dict[Entry, float]:
    values = {}
    for table in job.settings["tables"]:
        for cell in job.compared(table):
            alpha, beta, p = (float(cell.keys[key]) for key in ("alpha", "beta", "p"))
            n, method = int(cell.keys["n"]), cell.keys["method"]
            values[Entry(alpha, beta, n, p, method, *cell.quantity.split("_"))] = cell.printed
    return values


def decide_on_values(claim: str, values: dict[Entry, float]) -> _Decided:
    """Decide one of the claims in `COMPARED` on exact values, of which NaN is a lost one."""
    gaps = [abs(values[b]) - abs(values[a]) for a, b in comparisons_of(claim, values)]
    tendency = Tendency.of((gap, 0.0) for gap in gaps if math.isfinite(gap))
    evidence = (
        f"Of {tendency.comparisons} comparisons in Tables 1 to 6 as printed, it wins "
        f"{tendency.supporting} and loses {tendency.opposing}."
    )
    return Decision.on_most(tendency), evidence


def _on_the_example(job: Inputs) -> dict[str, _Decided]:
    size = job.settings["goodness"]["size"]
    printed = {c.keys["model"]: c.printed for c in job.compared("table07", quantity="p_value")}
    p_values = {model: printed.get(model, math.nan) for model in PAPER_MODELS}
    cases = np.array(job.settings["example"]["censored"])
    aic_leads = _muth_leads(job, "aic")
    leads = {"AIC": aic_leads, "−log L": _muth_leads(job, "neg_loglik")}

    decided = {}
    if np.isfinite(list(p_values.values())).all():
        decided["all_models_suit"] = (
            decide_not_rejected([(p_value, 0) for p_value in p_values.values()], size),
            f"Table 7 prints p-values of {span(p_values.values(), '.2f')}.",
        )
    if np.isfinite(list(leads.values())).all():
        decided["muth_has_lowest_aic"] = (
            decide_lowest(np.vstack(list(leads.values())), cases),
            " ".join(_describe_lowest(name, leads[name], cases) for name in leads),
        )
    if math.isfinite(p_values["smd"]) and np.isfinite(aic_leads).all():
        decided["muth_is_an_alternative"] = (
            decide_alternative(decide_not_rejected([(p_values["smd"], 0)], size), aic_leads),
            f"Its printed p-value is {p_values['smd']:.2f}, and its printed AIC is the worst of "
            f"the four in {(aic_leads.max(axis=0) < 0).sum()} of the {len(cases)} cases.",
        )
    return decided


@np.errstate(all="ignore")  # a mistyped value may be huge
def _muth_leads(job: Inputs, criterion: str) -> Floats:
    """Return the other models' printed criterion minus the Muth model's, by model and censoring."""
    cells = job.compared("table08", quantity=criterion)
    printed = {(cell.keys["model"], int(cell.keys["censored"])): cell.printed for cell in cells}
    cases = job.settings["example"]["censored"]
    rows = {
        model: np.array([printed.get((model, case), math.nan) for case in cases])
        for model in PAPER_MODELS
    }
    return np.array([rows[model] - rows["smd"] for model in PAPER_MODELS if model != "smd"])


def _describe_lowest(criterion: str, leads: Floats, cases: Floats) -> str:
    beaten = cases[(leads.min(axis=0) < 0) & (cases != EXCEPTED_CASE)]
    if len(beaten) == 0:
        return f"Its printed {criterion} is the lowest in every case that is claimed."
    counts = " or ".join(str(case) for case in beaten)
    return f"Another model has a lower printed {criterion} with {counts} units censored."
