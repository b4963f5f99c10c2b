"""A notebook, executed by papermill in this interpreter."""

import nbformat
import papermill
from nbclient.exceptions import DeadKernelError

from lifetest.errors import InputError
from lifetest.jobs.job import Job
from lifetest.jobs.kernel import private_kernel
from lifetest.pipeline.machine import socket_folder
from lifetest.storage.atomic import write_text


def run(job: Job) -> None:
    """Execute the notebook with `folder` and the settings' `notebook` as its parameters."""
    source = next(path for path in job.inputs if path.suffix == ".ipynb")
    parameters = {"folder": str(job.folder), **job.params["settings"].get("notebook", {})}
    kept = job.log.with_suffix(".ipynb")  # as far as it got, if it fails
    with socket_folder() as private:
        try:
            executed = papermill.execute_notebook(
                source,
                kept,
                parameters,
                kernel_name="python3",
                kernel_manager_class=private_kernel(private),
                progress_bar=False,
                request_save_on_cell_execute=False,
            )
        except papermill.PapermillExecutionError as error:
            cause = f"{source}, cell {error.exec_count}: {error.ename}: {error.evalue}"
            raise InputError(f"{cause}\nThe notebook as far as it ran: {kept}") from None
        except DeadKernelError:
            raise InputError(f"{source}: the kernel died; did memory run out?") from None
    kept.unlink()
    write_text(job.outputs[0], nbformat.writes(executed))
