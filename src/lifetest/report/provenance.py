"""What produced a run: code, packages, replications and CPU time."""

import contextlib
import importlib.metadata
import json
import platform
import subprocess
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from lifetest.files.records import read_records


def provenance(
    folder: Path,
    root: Path,
    indexes: Sequence[Mapping[str, Any]],
    notebooks: Sequence[str],
    packages: Mapping[str, str],
) -> dict[str, Any]:
    """Describe the run in a folder, given lifetest's own folder and each paper's index."""
    names, simulations = ["audit", *(f"{key}_notebook" for key in notebooks)], {}
    for index in indexes:
        names += [f"{index['paper']}_{name}" for name in (*index["steps"], "index")]
        for name, step in index["steps"].items():
            if step["kind"] == "simulation":
                record = folder / Path(index["files"][name]).with_suffix(".csv")
                simulations[f"{index['paper']}_{name}"] = _replications(record)
    usages = usage_by_step(folder / "results" / "logs", names)
    seconds = {
        name: round(sum(job["cpu_seconds"] for job in jobs), 3) for name, jobs in usages.items()
    }
    processors = {job.get("processor", "not recorded") for jobs in usages.values() for job in jobs}
    return {
        **checkout_state(root),
        "python": platform.python_version(),
        "platform": f"{platform.system()} {platform.machine()}",
        "processor": "; ".join(sorted(processors)),
        "packages": {name: _version_here(name, packages[name]) for name in packages},
        "simulations": simulations,
        "cpu_seconds": round(sum(seconds.values()), 1),
        "cpu_seconds_by_step": seconds,
        "steps_without_usage": [name for name in names if name not in seconds],
    }


def checkout_state(root: Path) -> dict[str, Any]:
    """Return the commit of a checkout, or None if the folder is not the top of one."""

    def git(*arguments: str) -> str:
        command = ["git", "--no-optional-locks", "-C", str(root), *arguments]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()

    # An installed copy may lie inside the user's own repository, whose commit is not ours.
    if (root / ".git").exists():
        with contextlib.suppress(OSError, subprocess.CalledProcessError):
            commit, changes = git("rev-parse", "HEAD"), git("status", "--porcelain")
            return {"commit": commit, "uncommitted_changes": bool(changes)}
    return {"commit": None, "uncommitted_changes": None}


def usage_by_step(logs: Path, names: Sequence[str]) -> dict[str, list[dict[str, Any]]]:
    """Return the records of each step's jobs, less the further parts that a larger run had."""

    def usage(name: str) -> Any:
        return json.loads((logs / f"{name}.usage.json").read_bytes())

    usages = {}
    for name in sorted(names):
        with contextlib.suppress(OSError, ValueError, KeyError):
            parts = (f"{name}.part{part}" for part in range(usage(name)["parts"]))
            usages[name] = list(map(usage, [name, *parts]))
    return usages


def _version_here(name: str, beside_snakemake: str) -> str:
    # In a conda environment, the jobs have packages of their own.
    try:
        return importlib.metadata.version(name)
    except importlib.metadata.PackageNotFoundError:
        return beside_snakemake


def _replications(record: Path) -> dict[str, int]:
    rows = read_records(record)
    totals = {name: sum(int(row[name]) for row in rows) for name in ("asked", "used", "failed")}
    return {"designs": len(rows), **totals}
