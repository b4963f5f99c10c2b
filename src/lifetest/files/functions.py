"""Finding the file of a function that a rule names."""

from pathlib import Path

from lifetest.files.packaged import PACKAGE


def function_file(function: str) -> Path:
    """Return the file that `package.module:name` or `path/file.py:name` names; it may not exist."""
    module = function.rpartition(":")[0]
    if module.endswith(".py"):
        return Path(module)
    return PACKAGE.parent / f"{module.replace('.', '/')}.py"
