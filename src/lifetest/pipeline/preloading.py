"""Starting and stopping `lifetest.jobs.preloaded`, which spares each local job its imports."""

import atexit
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from lifetest.pipeline.locations import LOGS
from lifetest.pipeline.machine import socket_folder
from lifetest.pipeline.params import Param

_VARIABLE = "LIFETEST_SOCKET"
_FEWEST_RULES = 15  # fewer are done before the imports would have paid


def start(rules: Sequence[Any]) -> None:
    """Load the code of these rules in the background, for as long as this process lives."""
    can_fork = sys.platform == "linux"  # on macOS, the system's libraries do not survive it
    if not can_fork or len(rules) < _FEWEST_RULES or os.environ.get("LIFETEST_PRELOAD") == "0":
        return
    params = (param for rule in rules for param in rule.params if isinstance(param, Param))
    modules = sorted({module for param in params for module in param.modules})
    private = socket_folder()
    address = str(Path(private.name, "jobs"))
    command = [sys.executable, "-P", "-m", "lifetest.jobs.preloaded", address, *modules]
    with (LOGS / "preloaded.log").open("w") as log:
        process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=log, stderr=log)
    atexit.register(private.cleanup)
    atexit.register(process.communicate)  # closes its input, and waits
    os.environ[_VARIABLE] = f"{sys.executable}\n{address}"


def disown() -> None:
    """Keep a cluster's job from handing its work back to the machine that submitted it."""
    os.environ.pop(_VARIABLE, None)
