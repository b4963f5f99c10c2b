"""The fit to all 60 capacitors, and its Kolmogorov-Smirnov tests."""

import numpy as np
import scipy

from lifetest.artifacts.inputs import Inputs
from lifetest.artifacts.tables.cells import Cell, Layout, Table
from lifetest.methods.distributions.ramp_stress import RampStress
from lifetest.methods.estimation.observations import Observations
from lifetest.methods.estimation.ramp_stress_ml import RampFit, fit_ramp_stress
from lifetest.methods.selection.kolmogorov import known_model_p_value, ks_statistic
from lifetest.papers.hashem2023.data import Groups, read_capacitors


def read_and_fit(job: Inputs) -> tuple[Groups, RampStress]:
    """Return the capacitors' hours, and the maximum likelihood fit to them."""
    groups, ramp_power = read_capacitors(job)
    fit = fit_groups(groups, ramp_power)
    fit.require_converged()
    return groups, fit.model


def fit_groups(groups: Groups, ramp_power: float) -> RampFit:
    """Fit complete groups by maximum likelihood, one test or a batch."""
    stress = np.repeat(list(groups), [times.shape[-1] for times in groups.values()])
    data = Observations.type_two(np.hstack(list(groups.values())), len(stress))
    return fit_ramp_stress(data, stress, ramp_power)


def fit_and_tests(job: Inputs) -> Table:
    """Return the estimates and the tests of section 5.2."""
    groups, model = read_and_fit(job)
    refits = job.simulation("bootstrap")[0]["each"]
    cells = [Cell({"p": "all"}, "theta", model.theta), Cell({"p": "all"}, "lambda", model.lambda_)]
    for place, (stress, times) in enumerate(groups.items()):
        keys, n, probabilities = {"p": place + 1}, len(times), model.cdf(times, stress)
        distance = ks_statistic(probabilities)
        to_top = np.abs(np.arange(1, n + 1) / n - probabilities).max()
        cells += [
            Cell(keys, "ks_statistic", distance),
            Cell(keys, "ks_pvalue", known_model_p_value(distance, n)),
            Cell(keys, "ks_statistic", to_top, "ks_top"),
            Cell(
                keys, "ks_pvalue", scipy.special.kolmogorov(np.sqrt(n) * round(to_top, 5)), "ks_top"
            ),
            Cell(keys, "ks_pvalue", refits.mean[place], "bootstrap", refits.se[place]),
        ]
    layout = Layout(
        rows=("p",),
        columns=("quantity",),
        title="Section 5.2. The fit to the capacitors, and its Kolmogorov-Smirnov tests",
        formats={"theta": ".5f", "lambda": ".4e", "ks_statistic": ".5f", "ks_pvalue": ".5f"},
        labels={"theta": "θ", "lambda": "λ", "ks_statistic": "K-S", "ks_pvalue": "p-value"},
    )
    return Table(layout, cells)
