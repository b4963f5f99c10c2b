"""What a rule hands to its job under `params`.

Snakemake runs a rule again when a param changes, and a dry run shows the old and the new one.
"""

import contextlib
import functools
import hashlib
import importlib.metadata
import json
import math
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from lifetest.errors import InputError
from lifetest.montecarlo.shards import counts_of
from lifetest.sources import code_hash, module_path
from lifetest.storage.records import read_text


class Param(dict[str, Any]):
    """A value that the job gets as `name=JSON`, and that a dry run shows in words.

    `modules` are those of this package that the job will import because of it.
    """

    def __init__(self, name: str, value: Any, words: str, *modules: str) -> None:
        super().__init__({name: value})
        self.words, self.modules = words, list(filter(module_path, modules))

    def __str__(self) -> str:
        ((name, value),) = self.items()
        return f"{name}={json.dumps(value)}"

    def __repr__(self) -> str:
        return f"{self.words} [{hashlib.sha256(str(self).encode()).hexdigest()[:10]}]"


def job(kind: str) -> Param:
    """Name the module `lifetest.jobs.<kind>`, which writes a rule's outputs."""
    module = f"lifetest.jobs.{kind}"
    templates = Path(str(module_path(module))).parents[1].glob("report/templates/*")
    pages = sorted(map(read_text, templates)) if kind == "report" else []
    version = [code_hash(module), *_libraries(), hashlib.sha256(str(pages).encode()).hexdigest()]
    return Param("job", [module, version], f"the code and libraries of {module}", module)


def code(function: str) -> Param:
    """Name a function, with a hash of its module and of all that the module imports."""
    module, _, name = function.rpartition(":")
    if not name or not (module_path(module) or (module.endswith(".py") and Path(module).is_file())):
        raise InputError(f"code({function!r}): expected an existing FILE.py:FUNCTION")
    try:
        return Param("function", [function, code_hash(module)], f"the code of {function}", module)
    except SyntaxError as error:
        raise InputError(f"{error.filename}, line {error.lineno}: {error.msg}") from None


def notebook_code(notebook: Path) -> Param:
    """Name the modules of ours that a notebook imports, so that an edit to them runs it again."""
    modules = set()
    pattern = r"(lifetest[\w.]*)(?: import ([\w, ]+))?"
    for package, names in re.findall(pattern, read_text(notebook)):
        modules |= {package, *(f"{package}.{word}" for word in re.findall(r"\w+", names))}
    words = f"the code that {notebook.name} imports"
    return Param("imported", code_hash(*sorted(modules)), words, *modules)


def shards(section: Mapping[str, Any], seed: int, scale: float, size: int, jobs: float) -> Param:
    """Cut a simulation into shards of `size` replications, spread over `jobs` jobs at scale 1.

    Below scale 1 the jobs fall in proportion. Above it each job also grows, with the cube root of
    the scale, so that a cluster is not flooded with short ones.
    """
    most = max(1, sum(counts_of(section, scale)) // size)
    parts = min(math.ceil(jobs * scale / stretch(scale)), most)
    value = {"seed": seed, "scale": scale, "size": size, "parts": parts}
    return Param("shards", value, f"seed {seed} at scale {scale:g}")


def packages() -> Param:
    """Name the versions of lifetest and of the packages that it requires."""
    versions = {}
    with contextlib.suppress(importlib.metadata.PackageNotFoundError):
        needed = [line for line in importlib.metadata.requires("lifetest") or () if ";" not in line]
        for name in ("lifetest", *(re.split(r"[^\w.-]", line)[0] for line in needed)):
            with contextlib.suppress(importlib.metadata.PackageNotFoundError):
                versions[name] = importlib.metadata.version(name)
    return Param("packages", versions, "the installed packages")


def stretch(scale: float) -> float:
    """Return how much longer a simulation's job is than at scale 1."""
    return max(1, scale) ** (1 / 3)


@functools.cache
def _libraries() -> list[str]:
    return [importlib.metadata.version(name) for name in ("numpy", "scipy")]
