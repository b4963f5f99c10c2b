"""A notebook, executed by papermill in a kernel of this interpreter."""

import os
import tempfile
from pathlib import Path
from typing import Any

import nbformat
import papermill
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient.exceptions import DeadKernelError

from lifetest.errors import InputError
from lifetest.files.atomic import write_text
from lifetest.pipeline.jobs.job import Job

_LONGEST_SOCKET_FOLDER = 70  # bytes; a socket's whole path may have about a hundred
_STARTUP = """
import gc, os, lifetest.pipeline.jobs.file_access
lifetest.pipeline.jobs.file_access.AccessLogger(os.environ["LIFETEST_READS"])
gc.freeze()  # as in the job: imports make many objects and little garbage
gc.set_threshold(100_000)
del gc, os, lifetest
"""


def notebook(job: Job) -> None:
    """Execute the notebook with `folder` and the settings' `notebook` as its parameters."""
    source = next(path for path in job.inputs if path.suffix == ".ipynb")
    parameters = {"folder": str(job.folder), **job.params["settings"].get("notebook", {})}
    working_copy = job.log.with_suffix(".ipynb")  # shows how far the notebook got, if it fails
    is_long = len(os.fsencode(tempfile.gettempdir())) > _LONGEST_SOCKET_FOLDER
    with tempfile.TemporaryDirectory(prefix="lifetest", dir="/tmp" if is_long else None) as private:
        try:
            executed = papermill.execute_notebook(
                source,
                working_copy,
                parameters,
                kernel_name="python3",
                kernel_manager_class=_private_kernel(private),
                progress_bar=False,
                request_save_on_cell_execute=False,
            )
        except papermill.PapermillExecutionError as error:
            cause = f"{source}, cell {error.exec_count}: {error.ename}: {error.evalue}"
            raise InputError(f"{cause}\nThe notebook as far as it ran: {working_copy}") from None
        except DeadKernelError:
            raise InputError(f"{source}: the kernel died; did memory run out?") from None
    working_copy.unlink()
    write_text(job.outputs[0], nbformat.writes(executed))


def _private_kernel(folder: str) -> type[AsyncKernelManager]:
    """Return a manager for a kernel that keeps all its files in that folder.

    It cannot clash with other notebooks, and no start-up file of the user's can change a result.
    """
    os.environ.update(IPYTHONDIR=folder, JUPYTER_RUNTIME_DIR=folder)
    os.environ.pop("MPLBACKEND", None)
    write_text(Path(folder, "profile_default", "startup", "watch.py"), _STARTUP)

    class PrivateKernelManager(AsyncKernelManager):
        def __init__(self, **options: Any) -> None:
            specs = KernelSpecManager(kernel_dirs=[])
            super().__init__(
                **options, transport="ipc", ip=f"{folder}/k", kernel_spec_manager=specs
            )

    return PrivateKernelManager
