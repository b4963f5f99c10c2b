"""Fit, predict and compare censored life tests, by five replicated and audited methods.

The names in `__all__` are the whole public API. Each loads on first use, so that importing the
package costs nothing.
"""

import importlib
from typing import TYPE_CHECKING, Any

from lifetest._compat import keep_old_modules

if TYPE_CHECKING:
    from lifetest.analysis.accelerated import accelerated
    from lifetest.analysis.compare import compare
    from lifetest.analysis.fit import fit
    from lifetest.analysis.fit_many import fit_many
    from lifetest.analysis.forecast import forecast
    from lifetest.analysis.predict import predict
    from lifetest.analysis.summarise import summarise
    from lifetest.artifacts.tables.cells import Cell, Layout, Table
    from lifetest.audit.claims import Claim, decide
    from lifetest.errors import FitError, InputError
    from lifetest.lifedata.examples import example
    from lifetest.lifedata.reader import read_sample
    from lifetest.methods.distributions.muth_scipy import muth
    from lifetest.montecarlo.tally import Tally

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
    "Cell": "lifetest.artifacts.tables.cells",
    "Claim": "lifetest.audit.claims",
    "FitError": "lifetest.errors",
    "InputError": "lifetest.errors",
    "Layout": "lifetest.artifacts.tables.cells",
    "Table": "lifetest.artifacts.tables.cells",
    "Tally": "lifetest.montecarlo.tally",
    "accelerated": "lifetest.analysis.accelerated",
    "compare": "lifetest.analysis.compare",
    "decide": "lifetest.audit.claims",
    "example": "lifetest.lifedata.examples",
    "fit": "lifetest.analysis.fit",
    "fit_many": "lifetest.analysis.fit_many",
    "forecast": "lifetest.analysis.forecast",
    "muth": "lifetest.methods.distributions.muth_scipy",
    "predict": "lifetest.analysis.predict",
    "read_sample": "lifetest.lifedata.reader",
    "summarise": "lifetest.analysis.summarise",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'lifetest' has no attribute {name!r}")
    globals()[name] = getattr(importlib.import_module(_HOMES[name]), name)
    return globals()[name]


def __dir__() -> list[str]:
    return __all__


keep_old_modules()
