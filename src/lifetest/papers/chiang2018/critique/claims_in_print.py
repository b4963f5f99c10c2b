"""Whether each of the paper's conclusions is true of its own printed tables.

The comparisons and the rules are those of `claims`, with each printed value taken as it stands.
A comparison that needs a lost value is left out, and so is a claim that its rule leaves undecided.
That includes the claims of degree, such as "high" and "close", unless even their weakest meaning
fails.
"""

import itertools
import math
import statistics
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from lifetest.artifacts.inputs import Inputs
from lifetest.audit.claims import Decision, InPrint, Tendency
from lifetest.papers.chiang2018.critique.comparisons import EXAMPLE_CHOICES, Row, steps
from lifetest.papers.chiang2018.designs import (
    CRITERIA,
    LARGE_SAMPLE,
    MODELS,
    PREDICTORS,
    SELECTION_TABLES,
    label,
)

Column = dict[Row, float]  # the legible values of one printed column
Answer = tuple[str, Decision, str]  # a claim's name, the decision on it, and the evidence

_ASSUMED_MODEL_TABLES = {"normal": "table01", "sev": "table02"}  # by the true model
_OTHER_MODEL = dict(zip(MODELS, reversed(MODELS), strict=True))
_DISTANCES = ("d_sp", "d")
_EXAMPLE_DISTANCES = {"example1": "d_sp", "example2": "d"}


def claims_in_print(job: Inputs) -> dict[str, InPrint]:
    """Return the answer for each claim that the printed values decide, by the claim's name."""
    answers = [
        *_wrong_model_has_large_errors(job),
        *_errors_decrease_with_more_data(job),
        *_better_predictor(job),
        _taylor_advice(job),
        *_better_criterion(job),
        *_matters_of_degree(job),
        *_better_model_of_examples(job),
        *_sample_size_affects_the_choice(job),
    ]
    return {
        name: InPrint(decision.verdict == "holds", evidence)
        for name, decision, evidence in answers
        if decision.verdict != "undecided"
    }


def _column(job: Inputs, table: str, **where: Any) -> Column:
    return {
        Row(*(int(cell.keys[key]) for key in Row._fields)): cell.printed
        for cell in job.compared(table, **where)
        if math.isfinite(cell.printed)
    }


def _assumed(job: Inputs, truth: str, model: str, predictor: str, quantity: str = "mse") -> Column:
    """Return a column of Table 1 or 2. A bias is given by its size."""
    table = _ASSUMED_MODEL_TABLES[truth]
    column = _column(job, table, assumed=model, predictor=predictor, quantity=quantity)
    return {row: abs(value) for row, value in column.items()} if quantity == "bias" else column


def _selected(job: Inputs, truth: str, criterion: str, predictor: str) -> Column:
    """Return a column of MSEs of Tables 3 to 8."""
    return _column(job, SELECTION_TABLES[truth][criterion], predictor=predictor, quantity="mse")


def _rates(job: Inputs, truth: str, criterion: str) -> Column:
    """Return the rates of right choices. Each design has one, which is filed under s = n."""
    column = _column(job, SELECTION_TABLES[truth][criterion], quantity="correct_rate")
    return {row._replace(s=row.n): rate for row, rate in column.items()}


def _mean_rates(job: Inputs, criterion: str) -> Column:
    """Return the rates of right choices on average over the two truths."""
    normal, sev = (_rates(job, truth, criterion) for truth in MODELS)
    return {row: (normal[row] + sev[row]) / 2 for row in normal if row in sev}


def _differences(
    first: Column, second: Column, smallest: float = 0, largest: float = math.inf
) -> list[float]:
    """Return first less second, in the rows that both have and whose n is within these limits."""
    rows = [row for row in first if row in second and smallest <= row.n <= largest]
    return [first[row] - second[row] for row in rows]


def _tendency(margins: Iterable[float]) -> Tendency:
    return Tendency.of((margin, 0.0) for margin in margins)


def _counts(tendency: Tendency) -> str:
    return (
        f"Of {tendency.comparisons:,} comparisons in the printed tables, {tendency.supporting:,} "
        f"go its way and {tendency.opposing:,} go against it."
    )


def _on_most(name: str, margins: Iterable[float]) -> Answer:
    tendency = _tendency(margins)
    return name, Decision.on_most(tendency), _counts(tendency)


def _wrong_model_has_large_errors(job: Inputs) -> Iterator[Answer]:
    for quantity in ("bias", "mse"):
        harms = []
        for truth, predictor in itertools.product(MODELS, PREDICTORS):
            wrong = _assumed(job, truth, _OTHER_MODEL[truth], predictor, quantity)
            harms += _differences(wrong, _assumed(job, truth, truth, predictor, quantity))
        yield _on_most(f"wrong_model_{quantity}", harms)


def _errors_decrease_with_more_data(job: Inputs) -> Iterator[Answer]:
    for growing, quantity in itertools.product("nr", ("bias", "mse")):
        falls = []
        for truth, model, predictor in itertools.product(MODELS, MODELS, PREDICTORS):
            column = _assumed(job, truth, model, predictor, quantity)
            falls += [column[before] - column[after] for before, after in steps(column, growing)]
        yield _on_most(f"{quantity}_decreases_with_{growing}", falls)


def _better_predictor(job: Inputs) -> Iterator[Answer]:
    gains = []
    for truth, model in itertools.product(MODELS, MODELS):
        expected, taylor = (_assumed(job, truth, model, predictor) for predictor in PREDICTORS)
        gains += _differences(expected, taylor, smallest=LARGE_SAMPLE)
    yield _on_most("taylor_in_large_samples", gains)

    losses = []
    for truth, criterion in itertools.product(MODELS, CRITERIA):
        expected, taylor = (_selected(job, truth, criterion, predictor) for predictor in PREDICTORS)
        losses += _differences(taylor, expected, largest=LARGE_SAMPLE - 1)
    yield _on_most("expected_value_in_small_samples", losses)


def _taylor_advice(job: Inputs) -> Answer:
    tendencies = []
    for truth in MODELS:
        expected, taylor = (_selected(job, truth, "rml", predictor) for predictor in PREDICTORS)
        tendencies.append(_tendency(_differences(expected, taylor, smallest=LARGE_SAMPLE + 1)))
    normal, sev = tendencies
    evidence = (
        f"Its printed MSE is the smaller in {normal.supporting} of {normal.comparisons} rows for "
        f"normal data, and in {sev.supporting} of {sev.comparisons} for SEV data."
    )
    return "taylor_advice", Decision.of_readings(*map(Decision.on_most, tendencies)), evidence


def _better_criterion(job: Inputs) -> Iterator[Answer]:
    """Decide on average over the two truths, and give the counts under each as well."""
    rates = {truth: {name: _rates(job, truth, name) for name in CRITERIA} for truth in MODELS}
    mean_rates = {name: _mean_rates(job, name) for name in CRITERIA}
    for name, leads in (
        ("distances_in_small_samples", _distance_leads_in_small_samples),
        ("rml_in_large_samples", _rml_leads_in_large_samples),
    ):
        on_average = _tendency(leads(mean_rates))
        normal, sev = (_tendency(leads(rates[truth])) for truth in MODELS)
        evidence = (
            f"On average over the two truths, {on_average.supporting} of {on_average.comparisons} "
            f"printed comparisons go its way. For normal data alone {normal.supporting} of "
            f"{normal.comparisons} do, and for SEV data {sev.supporting} of {sev.comparisons}."
        )
        yield name, Decision.on_most(on_average), evidence


def _distance_leads_in_small_samples(rates: Mapping[str, Column]) -> Iterator[float]:
    for distance in _DISTANCES:
        yield from _differences(rates[distance], rates["rml"], largest=LARGE_SAMPLE - 1)


def _rml_leads_in_large_samples(rates: Mapping[str, Column]) -> Iterator[float]:
    for distance in _DISTANCES:
        yield from _differences(rates["rml"], rates[distance], smallest=LARGE_SAMPLE)


def _matters_of_degree(job: Inputs) -> Iterator[Answer]:
    over_a_coin = [rate - 0.5 for name in CRITERIA for rate in _mean_rates(job, name).values()]
    over_midway, over_wrong_model = [], []
    for truth, criterion, predictor in itertools.product(MODELS, CRITERIA, PREDICTORS):
        right = _assumed(job, truth, truth, predictor)
        wrong = _assumed(job, truth, _OTHER_MODEL[truth], predictor)
        midway = {row: (right[row] + wrong[row]) / 2 for row in right if row in wrong}
        selected = _selected(job, truth, criterion, predictor)
        over_midway += _differences(midway, selected)
        over_wrong_model += _differences(wrong, selected)
    for name, margins in (
        ("high_probability", over_a_coin),
        ("mse_close_to_true_models", over_midway),
        ("choosing_reduces_harm", over_wrong_model),
    ):
        tendency = _tendency(margins)
        yield name, Decision.on_degree(tendency), _counts(tendency)


def _better_model_of_examples(job: Inputs) -> Iterator[Answer]:
    for example, (better, worse) in EXAMPLE_CHOICES.items():
        criterion = _EXAMPLE_DISTANCES[example]
        cells = job.compared(example, quantity=criterion)
        legible = {cell.keys["model"]: cell for cell in cells if math.isfinite(cell.printed)}
        if better in legible and worse in legible:
            lead = legible[worse].printed - legible[better].printed
            evidence = (
                f"The printed {label(criterion)} is {legible[better].text} for it and "
                f"{legible[worse].text} for the {label(worse)} model."
            )
            yield f"{example}_model", Decision.on_all([(lead, 0.0)]), evidence


def _sample_size_affects_the_choice(job: Inputs) -> Iterator[Answer]:
    """Compare RML's rates at the smallest and the largest n for which both tables are legible."""
    rates = {row: rate for row, rate in _mean_rates(job, "rml").items() if 0 <= rate <= 1}
    sizes = sorted({row.n for row in rates})
    if len(sizes) < 2:
        return
    samples = len(MODELS) * job.settings["study"]["paper_replications"]
    (first, first_se), (last, last_se) = (
        _pooled_rate([rate for row, rate in rates.items() if row.n == n], samples)
        for n in (sizes[0], sizes[-1])
    )
    evidence = (
        f"In the printed tables, RML is right in {first:.0%} of samples at n = {sizes[0]}, and in "
        f"{last:.0%} at n = {sizes[-1]}."
    )
    change = abs(last - first), math.hypot(first_se, last_se)
    yield "sample_size_matters", Decision.on_all([change] if first != last else []), evidence


def _pooled_rate(rates: Sequence[float], samples_each: int) -> tuple[float, float]:
    """Return the mean of some rates, and its binomial standard error."""
    rate = statistics.fmean(rates)
    return rate, math.sqrt(rate * (1 - rate) / (samples_each * len(rates)))
