"""`snakemake --logger lifetest`: progress and the cause of a failure, in place of job listings.

It goes by the events of the plugin interface. Snakemake's log file still gets everything. Dry runs,
`--verbose`, `--printshellcmds` and `--quiet` keep Snakemake's own display.
"""

import contextlib
import logging
import os
import signal
import sys
import threading
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Optional

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.settings import LogHandlerSettingsBase

_LOG_LINES = 15
_PROGRESS_LINES = 20


@dataclass
class LogHandlerSettings(LogHandlerSettingsBase):
    """The plugin's flags."""

    socket: Optional[int] = field(  # noqa: UP045 (Snakemake reads only this spelling)
        default=None, metadata={"help": "The descriptor that leads to `lifetest replicate`."}
    )


class LogHandler(LogHandlerBase):
    """The terminal of a run."""

    writes_to_file = needs_rulegraph = False
    has_filter = has_formatter = True

    def __post_init__(self) -> None:
        logging.Handler.__init__(self)  # Snakemake 9.10 leaves this to the plugin
        # On a full disk, logging would print a traceback for each line that it cannot write.
        logging.raiseExceptions = False
        self._hooks: Any = None  # the Snakefile sends its `lifetest.pipeline.hooks.Hooks`
        self._stage, self._line_open = "reading", False
        self._held_messages: list[str] = []
        self._rules: dict[int, str] = {}
        self._failed: dict[int, str] = {}
        self._last_finished, self._shown = "", 0
        if self.settings.socket is not None:
            threading.Thread(target=self._stop_with_lifetest, daemon=True).start()

    @property
    def writes_to_stream(self) -> bool:
        """Whether to take the terminal, or to leave it to Snakemake."""
        asked = self.common_settings
        return not (asked.dryrun or asked.verbose or asked.printshellcmds or asked.quiet)

    def emit(self, record: logging.LogRecord) -> None:
        """Show our own lines for progress and failures, and of the rest what matters."""
        event, fields = str(getattr(record, "event", "")), vars(record)
        self._hooks = fields.get("lifetest_hooks", self._hooks)
        if record.levelno >= logging.ERROR and self._stage != "running":
            self._stage = "failed"
            with contextlib.suppress(OSError, TypeError):  # plain Snakemake has no socket
                os.write(self.settings.socket, f"{fields.get('exception')}\n".encode())
        if "lifetest" in fields:
            self._print(record.getMessage())
        elif self._interrupted or fields.get("exception") == "RuleException":
            return  # it says only that a job's command failed, and the job's log follows
        elif event and event != "error":
            self._handle_event(event, fields)
        elif record.levelno >= logging.WARNING:
            self._print(record.getMessage())
        elif self._stage != "running":
            self._held_messages.append(record.getMessage())

    @property
    def _interrupted(self) -> bool:
        return bool(self._hooks and self._hooks.interrupted)

    def _handle_event(self, event: str, fields: dict[str, Any]) -> None:
        if event == "workflow_started":
            self._stage = "planning"
        elif event == "run_info" and "stats" in fields:
            self._stage = "running"
            self._print(f"Running {fields['stats']['total']} jobs.")
        elif event == "job_info":
            self._rules[fields["jobid"]] = fields["rule_name"]
        elif event == "job_finished":
            self._last_finished = self._rules.get(fields["job_id"], "")
            self._failed.pop(fields["job_id"], None)  # a retry has succeeded
        elif event == "progress":
            self._progress(fields["done"], fields["total"])
        elif event == "job_error":
            self._failed[fields["jobid"]] = fields["rule_name"]
            self._failure(fields["rule_name"], fields["rule_msg"], fields["log"])

    def close(self) -> None:
        """End a run that had nothing to do, for which Snakemake has no hook, or one that failed."""
        stage, self._stage = self._stage, "closed"
        if stage == "reading":  # the answer to a question such as --list-rules
            self._print("\n".join(self._held_messages))
        elif stage == "planning" and self._held_messages:
            self._print(self._held_messages[-1])
            if self._hooks and self.writes_to_stream:
                self._print(self._hooks.summary())
        elif stage == "running" and self._failed and not self._interrupted:
            self._print(f"lifetest: error: {', '.join(sorted(set(self._failed.values())))} failed")
            self._print("Finished jobs are kept for the next run.")
        super().close()

    def _stop_with_lifetest(self) -> None:
        os.read(self.settings.socket, 1)  # nothing is sent, so this returns when lifetest is gone
        os.kill(os.getpid(), signal.SIGTERM)

    def _print(self, text: str) -> None:
        if text and self.writes_to_stream:
            if self._line_open:
                print(file=sys.stderr)
            print(text, file=sys.stderr, flush=True)
            self._line_open = False

    def _progress(self, done: int, total: int) -> None:
        line = f"{done} of {total} jobs done ({done / total:.0%})  {self._last_finished}"
        if self.writes_to_stream and sys.stderr.isatty():
            self._line_open = True
            print(f"\r\033[K{line}", end="", file=sys.stderr, flush=True)
        elif (step := _PROGRESS_LINES * done // total) > self._shown:
            self._shown = step
            self._print(line)

    def _failure(self, rule: str, reason: str | None, logs: list[Any]) -> None:
        self._print(f"Job {rule} failed. {reason or ''}".strip())
        for log in map(Path, map(str, logs)):
            if log.is_file():
                ending = log.read_text(errors="replace").splitlines()[-_LOG_LINES:]
                self._print("".join(f"    {line}\n" for line in ending) + f"Log: {log.resolve()}")
