"""A notebook's parameters: the checks, the reading of `data`, and errors in their terms."""

import inspect
import numbers
import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from IPython.core.getipython import get_ipython

from lifetest import progress
from lifetest.analysis.checks import require_positive_times
from lifetest.analysis.design import CensoringDesign
from lifetest.arrays import Floats
from lifetest.errors import FitError, InputError, suggestion
from lifetest.files.packaged import ROOT
from lifetest.lifedata.reader import read_sample, whole_number
from lifetest.lifedata.sample import Sample
from lifetest.methods.samples.scheme import Scheme
from lifetest.montecarlo.streams import stream
from lifetest.notebook.words import plain, say

MOST_UNITS = 1000  # each notebook simulates thousands of tests of this size

_LEVELS = (0.5, 0.999)  # what the notebooks' simulations resolve
_READ_OPTIONS = [name for name in inspect.signature(read_sample).parameters if name != "data"]
_READ_OPTIONS.remove("n")
_IN_PLACE_OF_FLAGS = {
    "--set-size": "n",
    "--group NAME": "a file of its own",
    **{f"--{name.replace('_', '-')}": f"read_options: {name}" for name in _READ_OPTIONS},
    **{f"--{name.replace('_', '-')}": name for name in ("n", "level", "prior", "ramp_power")},
    "--method": "method",
}


def begin(level: Any, seed: Any) -> tuple[float, np.random.Generator]:
    """Check the level and the seed, and from here on show bad input without a traceback."""
    if shell := get_ipython():
        shell.set_custom_exc((InputError, FitError), _show_plainly)
        progress.PATIENCE = np.inf  # a progress bar would stay in the saved notebook
        refuse_unknown(shell.user_ns.get("In", ())[1:])
    if not (isinstance(level, numbers.Real) and _LEVELS[0] <= float(level) <= _LEVELS[1]):
        raise InputError(f"level must lie between {_LEVELS[0]} and {_LEVELS[1]}, not {level!r}")
    return float(level), stream(whole_number("seed", seed, 0, 2**32 - 1), "notebook")


def refuse_unknown(cells: Sequence[str]) -> None:
    """Refuse a name in papermill's cell that the cell of defaults before it lacks.

    Papermill itself only warns, and would run with the default in place of a misspelt parameter.
    """
    if len(cells) < 2 or not cells[1].startswith("# Parameters\n"):
        return
    known, given = (re.findall(r"^(\w+) = ", cell, re.MULTILINE) for cell in cells[:2])
    for name in given:
        if name not in known and "level" in known:
            raise InputError(f"this notebook has no parameter {name!r}; {suggestion(name, known)}")


def in_notebook_terms(message: str) -> str:
    """Name the notebook's parameters where the library names the command line's flags.

    Examples
    --------
    >>> in_notebook_terms("--n 5 is too small; pass --rank-column none")
    'n 5 is too small; pass read_options: rank_column none'
    """
    flags = "|".join(map(re.escape, _IN_PLACE_OF_FLAGS))
    return re.sub(rf"(?<![\w-])({flags})(?![\w-])", lambda m: _IN_PLACE_OF_FLAGS[m[1]], message)


def _show_plainly(shell: Any, kind: type, error: Any, _: Any, tb_offset: Any = None) -> None:
    error.args = (in_notebook_terms(str(error)),)
    error._render_traceback_ = lambda: [f"{kind.__name__}: {error}"]  # IPython's hook
    shell.showtraceback((kind, error, None))


def paper_file(paper: str, name: str) -> Path:
    """Return one of a paper's data files, as packaged."""
    return ROOT / "resources" / paper / "data" / name


def components() -> tuple[Sample, int]:
    """Return the first example of both lu2009 and chiang2018, and its units on test."""
    return replace(read_sample("example:components"), source="aircraft components"), 13


def read_data(data: Any, n: Any, read_options: Any, example: Sample, example_n: int) -> Sample:
    """Read the user's file, or take the paper's example, and say which it is."""
    options = {} if read_options is None else read_options
    if not isinstance(options, Mapping):
        raise InputError(f"read_options must map names to values, not be {options!r}")
    for name in options:
        if name not in _READ_OPTIONS:
            hint = suggestion(str(name), _READ_OPTIONS)
            raise InputError(f"read_options has no option {name!r}; {hint}")
    if data is None:
        if options:
            raise InputError("read_options says how to read data, but no data were given")
        sample = read_sample(example, n=example_n if n is None else n)
        changed = "" if n in (None, example_n) else f", as if n had been {n} and not {example_n}"
        say(f"This run uses the paper's example{changed}: {example.source}.")
        return sample
    if not isinstance(data, str | os.PathLike) or data in ("", "-"):
        raise InputError(f"data must be the path of a file, not {data!r}")
    sample = read_sample(data, n=n, **options)
    say(plain(" ".join([f"This run uses {sample.source}.", *sample.notes])))
    return sample


def ranked_failures(sample: Sample, *, gaps: bool, predicting: bool) -> tuple[Floats, Scheme]:
    """Return the times and ranks of one test that ended at a failure, and say what it holds."""
    source, command = sample.source, "predict" if predicting else "fit"
    if len(sample.labels) > 1:
        raise InputError(
            f"{source} has {len(sample.labels)} groups, and this notebook takes one test; give "
            "one group a file of its own, or pool them with read_options: group_column none"
        )
    design = CensoringDesign.of(sample)
    if not design.has_ranks or design.is_fixed_time or (design.missed and not gaps):
        needed = "a test that stopped at a failure" + ("" if gaps else ", and missed none before")
        raise InputError(
            f"{source} holds {design.summary()}, but the paper's method needs {needed}; "
            f"see `lifetest {command}` for other kinds of test"
        )
    require_positive_times(sample, "paper's")
    require_few_units(source, design.n)
    if len(np.unique(design.times)) < 2:
        raise InputError(f"{source}: the paper's method needs failures at two different times")
    if predicting and not design.survivors:
        raise InputError(
            f"{source}: all {design.n} units have failed, so nothing is left to predict; "
            "if more were on test, give their total as n"
        )
    say(f"The data hold {design.summary()}.")
    if design.is_rounded:
        say("Many times are tied, which the method does not expect, so its levels are approximate.")
    return design.seen_times, design.scheme


def require_few_units(source: str, units: int) -> None:
    """Refuse a test that a notebook's simulations would take too long over."""
    if units > MOST_UNITS:
        raise InputError(
            f"{source}: {units:,} units, where a notebook takes at most {MOST_UNITS:,}; "
            "the `lifetest` commands take more"
        )


def rank_to_predict(rank: Any, scheme: Scheme) -> int:
    """Return the parameter `rank`, which by default is the next failure."""
    first = scheme.last + 1
    return first if rank is None else whole_number("rank", rank, first, scheme.n)
