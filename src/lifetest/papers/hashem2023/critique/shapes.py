"""The claims of section 2.1 on the shape of the density and of the hazard rate."""

import itertools
from collections.abc import Callable

import numpy as np

from lifetest.arrays import Floats
from lifetest.audit.claims import Claim, Decision
from lifetest.methods.distributions.ramp_stress import RampStress

# The paper allows any positive c and θ. Its λ and d only set the scale of time.
_CONSTANTS = (0.01, 0.1, 0.5, 1.0, 2.0, 10.0)
_HAZARDS = np.geomspace(1e-6, 30, 200)  # cumulative hazards that span nearly all lifetimes
_STRESS = 2.0


def shape_claims() -> list[Claim]:
    """Return the claims that the density is unimodal and that the hazard rate increases."""
    return [
        _shape_claim(
            "density_unimodal",
            "The lifetimes' density is always unimodal.",
            "rises to one peak and then falls",
            lambda model, times: directions(model.log_density(times, _STRESS)) == [1, -1],
        ),
        _shape_claim(
            "hazard_increasing",
            "The lifetimes' hazard rate is always increasing.",
            "rises throughout",
            lambda model, times: directions(model.log_hazard(times, _STRESS)) == [1],
        ),
    ]


def directions(curve: Floats) -> list[int]:
    """Return 1 for each stretch in which a curve rises, and -1 for each in which it falls.

    Examples
    --------
    >>> directions(np.array([0.0, 1.0, 2.0, 1.0, 3.0]))
    [1, -1, 1]
    """
    return [int(sign) for sign, _ in itertools.groupby(np.sign(np.diff(curve)))]


def _shape_claim(
    name: str, text: str, shape: str, has_shape: Callable[[RampStress, Floats], bool]
) -> Claim:
    models = [RampStress(theta, 0.0, c) for theta, c in itertools.product(_CONSTANTS, repeat=2)]
    count = sum(has_shape(model, model.from_hazard(_HAZARDS, _STRESS)) for model in models)
    return Decision("holds" if count == len(models) else "fails").claim(
        text,
        f"It {shape} for {count} of {len(models)} pairs of c and θ, each from {min(_CONSTANTS):g} "
        f"to {max(_CONSTANTS):g}.",
        "Section 2.1",
        "The lifetimes are Weibull with the shape 2(cθ + 1), and any shape above 1 gives this "
        "property. We check it on our own curves, and one exception would make it fail.",
        name=name,
    )
