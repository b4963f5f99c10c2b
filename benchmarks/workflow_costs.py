"""The cost of a command, or of one run of the workflow, in any checkout."""

import json
import os
import resource
import subprocess
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from pathlib import Path

CHECKOUT = Path(__file__).parents[1]


@dataclass(frozen=True)
class Cost:
    """Seconds of the whole command, and each job's own record of its usage by name."""

    cpu: float
    wall: float
    jobs: dict[str, dict] = field(default_factory=dict)

    @property
    def simulation_cpu(self) -> float:
        """CPU seconds of the scattered simulation jobs."""
        return sum(job["cpu_seconds"] for name, job in self.jobs.items() if ".part" in name)

    @property
    def peak_mb(self) -> float:
        """Memory of the largest job."""
        return max(job["peak_mb"] for job in self.jobs.values())

    def by_kind(self) -> dict[str, float]:
        """Divide the CPU seconds among the kinds of job, and what lies outside them."""
        seconds: Counter[str] = Counter()
        for name, job in self.jobs.items():
            seconds[_kind(name)] += job["cpu_seconds"]
        return dict(seconds.most_common()) | {
            "Snakemake, and starting the jobs": self.cpu - seconds.total()
        }


def time_command(*command: str | Path, **variables: str) -> Cost:
    """Run a command, and stop the benchmark if it fails."""
    cpu, wall = _children_cpu(), time.perf_counter()
    done = subprocess.run(
        command, env=os.environ | variables, capture_output=True, text=True, check=False
    )
    if done.returncode:
        raise SystemExit(done.stdout + done.stderr)
    return Cost(_children_cpu() - cpu, time.perf_counter() - wall)


def measure(checkout: Path, folder: Path, *arguments: str) -> Cost:
    """Run the workflow on two cores. A new folder gets a new cache, so filling it counts."""
    command = [checkout / "run", "--cores=2", f"--dir={folder}", *arguments]
    cost = time_command(*command, XDG_CACHE_HOME=str(folder / "cache"))
    records = folder.glob("results/logs/*.usage.json")
    return replace(cost, jobs={path.name: json.loads(path.read_text()) for path in records})


def measure_side_by_side(scratch: Path, *arguments: str) -> tuple[Cost, list[Cost]]:
    """Measure a long run while plain runs repeat beside it; only their jobs' records are valid.

    A shared machine's speed drifts by more than the growth that is to be measured.
    """
    beside: list[Cost] = []
    with ThreadPoolExecutor() as pool:
        long_run = pool.submit(measure, CHECKOUT, scratch / "long", *arguments)
        while not long_run.done():
            beside.append(measure(CHECKOUT, scratch / f"beside {len(beside)}", "--cores=1"))
    return long_run.result(), beside


def _kind(job: str) -> str:
    if ".part" in job:
        return f"simulations of {job.partition('_')[0]}"
    if "notebook" in job:
        return "notebooks"
    return "figures" if "figure" in job or "_plot" in job else "tables, audits and the report"


def _children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime
