"""What happens around the jobs: the lock, clearing what is outdated, and the last words."""

import atexit
import contextlib
import difflib
import logging
import os
import re
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NoReturn

from snakemake.logging import logger

from lifetest.errors import InputError
from lifetest.pipeline import preloading
from lifetest.pipeline.checksums import EPOCH, date_back_replaced
from lifetest.pipeline.closing import closing_words
from lifetest.pipeline.interrupts import Interrupts
from lifetest.pipeline.locations import RESULTS, STATE
from lifetest.pipeline.lock import inherited_fingerprint, take_lock
from lifetest.pipeline.machine import require_room, require_writable
from lifetest.pipeline.run import Run
from lifetest.sources import PACKAGE
from lifetest.storage.atomic import PARTIAL

_TOUCH = re.compile(r"-[a-zA-Z]*t[a-zA-Z]*|--tou(ch?)?|(--executor=)?touch")
_PARTS = "results/**/simulations/[!.]*.part[0-9]*"
_SHOWN = {"lifetest": True}  # the logger plugin lets these through


@contextlib.contextmanager
def plain_errors() -> Iterator[None]:
    """Turn bad input into one line and exit status 2, where Snakemake would show a traceback."""
    try:
        yield
    except InputError as error:
        _exit(2, f"error: {error}")
    except OSError as error:
        if error.filename is None:
            raise
        _exit(2, f"error: {Path(error.filename).absolute()}: {error.strerror}")


class Hooks(logging.Filter):
    """The Snakefile's hooks. As a filter on Snakemake's log, it learns which rules will run."""

    def __init__(self, run: Run, rules: Any) -> None:
        super().__init__()
        self.run, self.rules = run, rules
        self.planned: list[str] = []
        self.wants_report, self.interrupts = False, Interrupts()

    @plain_errors()
    def after_rules(self, any_output: str) -> None:
        """Prepare the folder, given where an output directly under `results/` will really lie."""
        os.environ["LIFETEST_PYTHON"] = sys.executable
        os.environ["LIFETEST_HAND_OVER"] = str(PACKAGE / "jobs" / "hand_over.py")
        if (fingerprint := inherited_fingerprint()) is None:
            prefix = Path(any_output).parents[1]
            results = (prefix / path for path in self.run.outputs)
            date_back_replaced([*results, *prefix.glob(_PARTS)])
            _link_package()
        elif fingerprint != self.run.fingerprint():  # a cluster job reads the Snakefile anew
            raise InputError("the settings or the code have changed since the run began")
        preloading.disown()

    def default_target(self, _wildcards: object) -> list[str]:
        """Return the report's files; Snakemake asks only if the whole run is wanted."""
        self.wants_report = True
        return list(self.rules.report.output)

    def filter(self, record: logging.LogRecord) -> bool:
        """Note the planned rules, and add to the two endings for which Snakemake has no hook."""
        message = record.getMessage()
        self.planned = list(getattr(record, "stats", self.planned))
        if message.startswith("Nothing to be done"):
            record.msg = f"Nothing to be done: the results are up to date.\n{self._closing()}"
            vars(record).update(_SHOWN)
        elif target := re.search(r"^MissingRuleException.*?produce (.*?) \(if", message, re.DOTALL):
            _exit(2, f"error: no rule makes {target[1]!r}; {self._hint(target[1])}")
        return not self.interrupts.received

    @plain_errors()
    def start(self) -> None:
        """Take the lock, and delete what this run will replace, so that no old result stays."""
        require_room()
        take_lock(self.run.fingerprint())
        planned = [getattr(self.rules, name) for name in self.planned if name != "total"]
        ours = [rule for rule in planned if str(EPOCH) in rule.input]
        outputs = [Path(path) for rule in ours for path in rule.output]
        for folder in sorted({RESULTS / "logs", *(path.parent for path in outputs)}):
            require_writable(folder)
        if not any(map(_TOUCH.fullmatch, sys.argv[1:])):
            _remove(*outputs)
        merged = (part for part in Path().glob(_PARTS) if part.with_suffix(".tallies").exists())
        _remove(*RESULTS.rglob(f".*{PARTIAL}"), *merged)  # left by a killed run
        shutil.rmtree(RESULTS / ".recipes", ignore_errors=True)  # of the first release
        preloading.start(ours)
        self.interrupts.listen()

    def success(self) -> None:
        """Clear what a lost cluster job left, and say where the results are."""
        self._end_if_interrupted()
        _remove(*RESULTS.rglob(f".*{PARTIAL}"))
        self.wants_report &= "all" in self.planned
        logger.info(self._closing(), extra=_SHOWN)

    @plain_errors()
    def error(self) -> None:
        """Tell an interrupt and a full disk from a job that failed."""
        self._end_if_interrupted()
        require_room()

    def _end_if_interrupted(self) -> None:
        if self.interrupts.settle():
            _exit(130, "interrupted; the same command goes on from here")

    def _closing(self) -> str:
        return closing_words(self.run, with_report=self.wants_report)

    def _hint(self, target: str) -> str:
        keys = self.run.config
        names = {f"{key}_{Path(path).stem}" for key in keys for path in self.run.results_of(key)}
        nearest = difflib.get_close_matches(target, [*names, *keys, *self.run.outputs], 1)
        return "".join(f"did you mean {name!r}? " for name in nearest) + "--list-rules shows all"


def _link_package() -> None:
    # Through this link, a job in a conda environment imports the code that was hashed.
    link = STATE / "path" / "lifetest"
    if link.resolve() != PACKAGE:
        link.parent.mkdir(exist_ok=True)
        shutil.rmtree(link, ignore_errors=True)  # a copy of the folder may have followed the link
        link.unlink(missing_ok=True)
        link.symlink_to(PACKAGE)


def _remove(*paths: Path) -> None:
    for path in paths:
        path.unlink(missing_ok=True)


def _exit(status: int, message: str) -> NoReturn:
    clear_progress = "\r\033[K" if sys.stderr.isatty() else ""
    # By the exit, Snakemake's log thread has written its last line.
    atexit.register(print, f"{clear_progress}lifetest: {message}", file=sys.stderr)
    sys.exit(status)
