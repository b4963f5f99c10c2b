"""What the folders of earlier releases need, and today's code does not.

This module keeps the old module names importable, for the notebooks and scripts that users copied.
The module of each paper computes the placeholders that only earlier findings files use.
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
    "lifetest.papers.display": "lifetest.notebook.display",
    "lifetest.papers.inputs": "lifetest.artifacts.inputs",
    "lifetest.tables.cells": "lifetest.artifacts.tables.cells",
    "lifetest.walkthroughs.audit": "lifetest.notebook.audit",
    "lifetest.walkthroughs.bicer2021": "lifetest.papers.bicer2021.notebook",
    "lifetest.walkthroughs.chiang2018": "lifetest.papers.chiang2018.notebook",
    "lifetest.walkthroughs.hashem2023": "lifetest.papers.hashem2023.notebook",
    "lifetest.walkthroughs.lu2009": "lifetest.papers.lu2009.notebook",
    "lifetest.walkthroughs.parameters": "lifetest.notebook.parameters",
    "lifetest.walkthroughs.words": "lifetest.notebook.words",
    "lifetest.walkthroughs.wu2011": "lifetest.papers.wu2011.notebook",
}

# The names of those modules that were renamed, or went elsewhere.
RENAMED: dict[str, str] = {}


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
            successor = vars(importlib.import_module(MOVED[module.__name__]))
            vars(module).update({name: successor[name] for name in successor if name[0] != "_"})
        for old, new in RENAMED.items():
            home, name = old.split(":")
            if home == module.__name__:
                setattr(module, name, pkgutil.resolve_name(new))


def keep_old_modules() -> None:
    """Let `import` find the moved modules."""
    sys.meta_path.append(OldModules())
