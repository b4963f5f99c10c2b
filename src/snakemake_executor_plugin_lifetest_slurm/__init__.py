"""`snakemake --executor lifetest-slurm`: the Slurm plugin, with other ways to poll and to cancel.

Version 2.8 of that plugin waits for ever on a job that Slurm has pre-empted or forgotten, and goes
on submitting after an interrupt. It still does all the submitting here, with all its settings.
"""

import shlex
import subprocess
from collections.abc import AsyncIterator
from pathlib import Path
from typing import Any

from snakemake_interface_executor_plugins.settings import CommonSettings

try:
    from snakemake_executor_plugin_slurm import Executor as SlurmExecutor
    from snakemake_executor_plugin_slurm import ExecutorSettings, common_settings  # noqa: F401
except ImportError:  # Snakemake loads every plugin at each start, also without the slurm extra
    from snakemake_interface_executor_plugins.executors.remote import (
        RemoteExecutor as SlurmExecutor,
    )

    common_settings = CommonSettings(
        non_local_exec=True, implies_no_shared_fs=False, job_deploy_sources=False
    )

# A job in any other state may still run (https://slurm.schedmd.com/job_state_codes.html).
_FAILED = {
    *("BOOT_FAIL", "CANCELLED", "DEADLINE", "FAILED"),
    *("NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "TIMEOUT"),
}


class Executor(SlurmExecutor):
    """Submits as the Slurm plugin does, which names all of a run's jobs by its `run_uuid`."""

    cancelled = False

    def get_job_exec_suffix(self, job: Any) -> str:
        """Let a job that succeeds leave a file, since Slurm may forget it before we ask."""
        return f"touch {shlex.quote(str(self._success_file(job)))}"

    def run_job(self, job: Any) -> None:
        """Submit a job, unless the run was stopped while it waited for its turn."""
        if not self.cancelled:
            super().run_job(job)

    async def check_active_jobs(self, active_jobs: list[Any]) -> AsyncIterator[Any]:
        """Report the jobs that have ended, and yield the others."""
        states = self._states() if active_jobs else None
        for active in active_jobs:
            state = "not known" if states is None else states.get(active.external_jobid)
            log = active.aux["slurm_logfile"]
            if state == "COMPLETED" or (state is None and self._success_file(active.job).exists()):
                self.report_job_success(active)
                if not self.workflow.executor_settings.keep_successful_logs:
                    log.unlink(missing_ok=True)
            elif state is None or state in _FAILED:
                cause = f"Slurm's job {active.external_jobid} is {state or 'lost from the queue'}. "
                self.report_job_error(active, msg=cause, aux_logs=[str(log)])
            else:
                yield active

    def cancel(self) -> None:
        """Cancel the run's jobs, and then any that were just being submitted."""
        self.cancelled = True
        command = ["scancel", f"--name={self.run_uuid}"]
        subprocess.run(command, check=False)
        self.shutdown()
        subprocess.run(command, check=False)

    def _states(self) -> dict[str, str] | None:
        """Return the state of each job that Slurm remembers, or None if it does not answer."""
        options = ["--noheader", "--array", "--states=all", "--format=%i %T"]
        command = ["squeue", f"--name={self.run_uuid}", *options]
        answer = subprocess.run(command, capture_output=True, text=True, check=False)
        return None if answer.returncode else dict(map(str.split, answer.stdout.splitlines()))

    def _success_file(self, job: Any) -> Path:
        return Path(self.tmpdir, f"{job.jobid}.{job.attempt}.succeeded")
