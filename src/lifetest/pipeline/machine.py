"""What a run needs of the machine, checked so that a lack is named."""

import importlib.util
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from lifetest.errors import InputError
from lifetest.pipeline.locations import RESULTS

_PROBE_BYTES = 2**16
_SLURM_SECONDS = 20
_LONGEST_FOR_SOCKETS = 70  # bytes; a socket's whole path may have about a hundred


def require_writable(folder: Path) -> None:
    """Raise an InputError that names the folder, unless it takes a small file."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryFile(dir=folder) as probe:
            probe.write(os.urandom(_PROBE_BYTES))
    except OSError as error:
        raise InputError(f"cannot write to {folder.absolute()}: {error.strerror}") from None


def require_room() -> None:
    """Raise an InputError unless the folders that a run writes to take a small file."""
    require_writable(RESULTS)
    require_writable(Path(".snakemake"))


def socket_folder() -> tempfile.TemporaryDirectory[str]:
    """Return a temporary folder that no other user can enter, with a path that suits a socket."""
    is_long = len(os.fsencode(tempfile.gettempdir())) > _LONGEST_FOR_SOCKETS
    return tempfile.TemporaryDirectory(prefix="lifetest", dir="/tmp" if is_long else None)


def require_slurm() -> None:
    """Raise an InputError unless jobs can be handed to Slurm."""
    for command in ("sbatch", "sinfo"):
        if shutil.which(command) is None:
            raise InputError(
                f"Slurm is not available here: there is no {command} on the PATH. "
                "Run this on a login node of your cluster, or leave out --profile slurm"
            )
    if importlib.util.find_spec("snakemake_executor_plugin_slurm") is None:
        raise InputError(
            "--profile slurm needs the slurm extra: pip install snakemake-executor-plugin-slurm"
        )
    try:
        subprocess.run(
            ["sinfo"], capture_output=True, text=True, check=True, timeout=_SLURM_SECONDS
        )
    except subprocess.TimeoutExpired:
        raise InputError(f"Slurm does not answer: sinfo took over {_SLURM_SECONDS} s") from None
    except subprocess.CalledProcessError as error:
        reason = error.stderr.strip().rpartition("\n")[2]
        raise InputError(f"Slurm does not answer: {reason}") from None
