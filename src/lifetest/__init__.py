"""Fit, predict and compare censored life tests, by five replicated and audited methods.

The names in `__all__` are the whole public API. Each loads on first use, so that importing the
package costs nothing.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from lifetest.analysis.accelerated import accelerated
    from lifetest.analysis.compare import compare
    from lifetest.analysis.fit import fit
    from lifetest.analysis.fit_many import fit_many
    from lifetest.analysis.forecast import forecast
    from lifetest.analysis.predict import predict
    from lifetest.analysis.summarise import summarise
    from lifetest.audit.claims import Claim, decide
    from lifetest.errors import FitError, InputError
    from lifetest.methods.distributions.muth_scipy import muth
    from lifetest.montecarlo.tally import Tally
    from lifetest.reading.examples import example
    from lifetest.reading.reader import read_sample
    from lifetest.tables.cells import Cell, Layout, Table

__all__ = [
    "Cell",
    "Claim",
    "FitError",
    "InputError",
    "Layout",
    "Table",
    "Tally",
    "accelerated",
    "compare",
    "decide",
    "example",
    "fit",
    "fit_many",
    "forecast",
    "muth",
    "predict",
    "read_sample",
    "summarise",
]

_HOMES = {
    "Cell": "tables.cells",
    "Claim": "audit.claims",
    "FitError": "errors",
    "InputError": "errors",
    "Layout": "tables.cells",
    "Table": "tables.cells",
    "Tally": "montecarlo.tally",
    "accelerated": "analysis.accelerated",
    "compare": "analysis.compare",
    "decide": "audit.claims",
    "example": "reading.examples",
    "fit": "analysis.fit",
    "fit_many": "analysis.fit_many",
    "forecast": "analysis.forecast",
    "muth": "methods.distributions.muth_scipy",
    "predict": "analysis.predict",
    "read_sample": "reading.reader",
    "summarise": "analysis.summarise",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'lifetest' has no attribute {name!r}")
    globals()[name] = getattr(importlib.import_module(f"lifetest.{_HOMES[name]}"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return __all__
