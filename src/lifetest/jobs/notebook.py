"""A notebook, executed by papermill in this interpreter."""

import os
import tempfile
from typing import Any

import nbformat
import papermill
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager

from lifetest.errors import InputError
from lifetest.jobs.job import Job
from lifetest.storage.atomic import write_text


def run(job: Job) -> None:
    """Execute the notebook with `folder` and the settings' `notebook` as its parameters."""
    source = next(path for path in job.inputs if path.suffix == ".ipynb")
    parameters = {"folder": str(job.folder), **job.params["settings"].get("notebook", {})}
    kept = job.log.with_suffix(".ipynb")  # as far as it got, if it fails
    with tempfile.TemporaryDirectory(prefix="lifetest") as private:
        # Sockets, history and start-up files of its own: no clash with other notebooks, and
        # nothing of the user's can change the result.
        os.environ.update(IPYTHONDIR=private, JUPYTER_RUNTIME_DIR=private)
        os.environ.pop("MPLBACKEND", None)

        class OwnKernel(AsyncKernelManager):
            def __init__(self, **options: Any) -> None:
                only_ours = KernelSpecManager(kernel_dirs=[])
                super().__init__(
                    **options, transport="ipc", ip=f"{private}/k", kernel_spec_manager=only_ours
                )

        try:
            executed = papermill.execute_notebook(
                source,
                kept,
                parameters,
                kernel_name="python3",
                kernel_manager_class=OwnKernel,
                progress_bar=False,
                request_save_on_cell_execute=False,
                # Collecting garbage, during the imports and at the exit, would take a sixth.
                extra_arguments=[
                    "--IPKernelApp.exec_lines=__import__('gc').set_threshold(100_000)"
                ],
                shutdown_kernel="immediate",
            )
        except papermill.PapermillExecutionError as error:
            cause = f"{source}, cell {error.exec_count}: {error.ename}: {error.evalue}"
            raise InputError(f"{cause}\nThe notebook as far as it ran: {kept}") from None
    kept.unlink()
    write_text(job.outputs[0], nbformat.writes(executed))
