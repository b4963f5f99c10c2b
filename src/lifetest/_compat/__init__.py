"""What the folders of earlier releases need, and today's code does not.

This module keeps the old module names importable, for the notebooks and scripts that users copied.
`notebooks` adapts the functions whose arguments have changed. The module of each paper computes the
placeholders that only earlier findings files use.
"""

import importlib
import pkgutil
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# Each old module, and the module that now holds its names.
MOVED = {
    "lifetest.critiques.bicer2021.figures": "lifetest.papers.bicer2021.critique.figures",
    "lifetest.critiques.chiang2018.figures": "lifetest.papers.chiang2018.critique.figures",
    "lifetest.methods.selection.goodness": "lifetest.methods.selection.goodness_of_fit",
    "lifetest.papers.display": "lifetest.notebook.display",
    "lifetest.papers.inputs": "lifetest.artifacts.inputs",
    "lifetest.tables.cells": "lifetest.artifacts.tables.cells",
    "lifetest.walkthroughs.audit": "lifetest.notebook.audit",
    "lifetest.walkthroughs.bicer2021": "lifetest.papers.bicer2021.notebook",
    "lifetest.walkthroughs.chiang2018": "lifetest.papers.chiang2018.notebook",
    "lifetest.walkthroughs.hashem2023": "lifetest.papers.hashem2023.notebook",
    "lifetest.walkthroughs.lu2009": "lifetest.papers.lu2009.notebook",
    "lifetest.walkthroughs.parameters": "lifetest.notebook.parameters",
    "lifetest.walkthroughs.words": "lifetest.notebook.display",
    "lifetest.walkthroughs.wu2011": "lifetest.papers.wu2011.notebook",
}

# For each old module: the names that were renamed or went elsewhere, and where they are.
RENAMED = {
    "lifetest.papers.display": {
        "show_figure": "lifetest.notebook.display:stored_image",
        "show_plot": "lifetest.notebook.display:figure_image",
        "show_table": "lifetest.notebook.display:stored_table",
    },
    "lifetest.walkthroughs.audit": {
        "self_check": "lifetest.studies.selfcheck.notebook:_open_results",
    },
    "lifetest.walkthroughs.bicer2021": {
        "example": "lifetest.papers.bicer2021.notebook:_example",
        "survival_plot": "lifetest.papers.bicer2021.notebook:_survival_figure",
        "total_time_plot": "lifetest.papers.bicer2021.notebook:_total_time_figure",
    },
    "lifetest.walkthroughs.chiang2018": {
        "DRAWS": "lifetest._compat.notebooks:SELECTION_DRAWS",
        "NAMES": "lifetest.papers.chiang2018.notebook:_MODEL_NAMES",
        "choices": "lifetest.papers.chiang2018.notebook:_chosen_indices",
        "fit_rows": "lifetest.papers.chiang2018.notebook:_fit_rows",
        "searches": "lifetest.papers.chiang2018.notebook:simplex_searches",
        "selection_rates": "lifetest._compat.notebooks:selection_rates",
    },
    "lifetest.walkthroughs.hashem2023": {
        "chosen_prior": "lifetest._compat.notebooks:chosen_prior",
        "example": "lifetest.papers.hashem2023.notebook:_example",
        "experiment_of": "lifetest.papers.hashem2023.notebook:_experiment",
        "forecast_plot": "lifetest.papers.hashem2023.notebook:_intervals_figure",
        "posterior_plot": "lifetest.papers.hashem2023.notebook:_posterior_figure",
        "ranked_samples": "lifetest.papers.hashem2023.notebook:_ranked_samples",
        "stated_coverage": "lifetest.papers.hashem2023.notebook:_coverage_rows",
        "stated_predictions": "lifetest.papers.hashem2023.notebook:_prediction_rows",
    },
    "lifetest.walkthroughs.lu2009": {
        "DRAWS": "lifetest.papers.lu2009.notebook:_DRAWS",
        "five_pivots": "lifetest.papers.lu2009.notebook:_pivot_rows",
        "limit_of": "lifetest.papers.lu2009.notebook:_upper_limit",
        "limit_plot": "lifetest._compat.notebooks:limit_plot",
    },
    "lifetest.walkthroughs.parameters": {
        "begin": "lifetest.notebook.parameters:start",
        "components": "lifetest.notebook.parameters:components_example",
        "rank_to_predict": "lifetest._compat.notebooks:rank_to_predict",
        "ranked_failures": "lifetest._compat.notebooks:ranked_failures",
    },
    "lifetest.walkthroughs.words": {
        "plain": "lifetest.notebook.display:escape_markdown",
    },
    "lifetest.walkthroughs.wu2011": {
        "example": "lifetest.papers.wu2011.notebook:_example",
        "times_by_group": "lifetest._compat.notebooks:times_by_group",
    },
}


class OldModules:
    """The last finder on `sys.meta_path`, and the loader of the modules that it finds."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        """Find a moved module, or a package that held one."""
        is_package = any(old.startswith(f"{name}.") for old in MOVED)
        if is_package or name in MOVED:
            return ModuleSpec(name, self, is_package=is_package)  # type: ignore[arg-type]
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        """Leave it to Python to create an empty module."""

    def exec_module(self, module: ModuleType) -> None:
        """Give the module the names of its successor, under their old names too."""
        if module.__name__ in MOVED:
            successor = importlib.import_module(MOVED[module.__name__])
            for name, value in vars(successor).items():
                if not name.startswith("_"):
                    setattr(module, name, value)
        for name, location in RENAMED.get(module.__name__, {}).items():
            setattr(module, name, pkgutil.resolve_name(location))


def keep_old_modules() -> None:
    """Let `import` find the moved modules."""
    sys.meta_path.append(OldModules())
