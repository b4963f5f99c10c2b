"""Which rule and function make each result, and the command that makes it again."""

import json
import shlex
import sys
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import Any

from lifetest.pipeline.locations import ROOT
from lifetest.pipeline.params import Param
from lifetest.pipeline.settings import run_settings

_COMPUTING_KINDS = ("simulation", "calculation")


class RuleGraph:
    """Snakemake's rules, once it has read them all, by the results that they write."""

    def __init__(self, rules: Collection[Any]) -> None:
        self._names = [rule.name for rule in rules]
        self._rules = {_result_name(path): rule for rule in rules for path in rule.output}

    def origin(self, path: str) -> dict[str, Any]:
        """Return the fields of index.json that say where a result comes from.

        They are its `rule`, its `function`, the `target` that makes it, and `rests_on`, the
        simulations and calculations behind the rule's inputs. A rule without a function has None.
        """
        rule = self._rules.get(_result_name(path))
        if rule is None:
            return {}
        shared = _param(rule, "functions")
        name = Path(path).stem
        return {
            "rule": rule.name,
            "function": shared.get(name) if shared else _param(rule, "function"),
            "target": self._own_target(Path(path)) if shared else rule.name,
            "rests_on": [
                {"rule": earlier.name, "kind": kind, "function": _param(earlier, "function")}
                for earlier in self._earlier_rules(rule)
                if (kind := _param(earlier, "job")) in _COMPUTING_KINDS
            ],
        }

    def _own_target(self, path: Path) -> str:
        """Return `<paper>_<name>`, with any prefix that another workflow gives to our rules."""
        target = f"{path.parent.name}_{path.stem}"
        return min((name for name in self._names if name.endswith(target)), key=len, default=target)

    def _earlier_rules(self, rule: Any) -> list[Any]:
        """Return the rules that lead to this one, the nearest first.

        An audit ends the search, since it takes every table of its paper.
        """
        found = [rule]
        for later in found:  # the list grows as the search goes on
            if _param(later, "job") != "audit":
                found += [earlier for earlier in self._input_rules(later) if earlier not in found]
        return found[1:]

    def _input_rules(self, rule: Any) -> list[Any]:
        # A simulation's parts are passed over, since the name of their output has a wildcard.
        names = (_result_name(path) for path in rule.input if not callable(path))
        return list(dict.fromkeys(self._rules[name] for name in names if name in self._rules))


def replicate_command(seed: int, scale: float, papers: Sequence[str]) -> str:
    """Return the command that repeats a run in its folder, up to the name of a target."""
    # A checkout's script keeps `lifetest` in an environment that is not on the PATH.
    uses_script = Path.cwd() == ROOT and Path(sys.prefix).resolve() == (ROOT / ".venv").resolve()
    words = ["./run"] if uses_script else ["lifetest", "replicate"]
    if list(papers) != run_settings({})["papers"]:
        words += [word for key in papers for word in ("--paper", key)]
    return shlex.join([*words, "--seed", str(seed), "--scale", str(scale), "--"])


def config_option(key: str, overrides: Mapping[str, Any] | None) -> str:
    """Return the option that repeats a run's changes to a paper's settings, if it made any."""
    # The notebook's section bears on no table, and may hold a path of this machine.
    sections = {name: value for name, value in (overrides or {}).items() if name != "notebook"}
    return shlex.join(["--config", f"{key}={json.dumps(sections)}"]) if sections else ""


def _param(rule: Any, name: str) -> Any:
    """Return the value that a rule hands to its job under this name, or None."""
    given = (item[name] for item in rule.params if isinstance(item, Param) and name in item)
    return next(given, None)


def _result_name(path: str) -> str:
    """Name a result without the prefix that a module may give it."""
    return "results/" + f"/{path}".rpartition("/results/")[2]
