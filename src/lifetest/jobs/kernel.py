"""The Jupyter kernel of a notebook's job.

On Linux it is a fork of the job, so that it need not import again what the job has loaded.
"""

import asyncio
import multiprocessing.context
import os
import sys
from typing import Any

from ipykernel.kernelapp import IPKernelApp
from jupyter_client.connect import KernelConnectionInfo
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from jupyter_client.provisioning import LocalProvisioner


def private_kernel(folder: str) -> type[AsyncKernelManager]:
    """Return a manager for a kernel in this interpreter, with all its files in that folder.

    It cannot clash with other notebooks, and no start-up file of the user's can change a result.
    """
    os.environ.update(IPYTHONDIR=folder, JUPYTER_RUNTIME_DIR=folder)
    os.environ.pop("MPLBACKEND", None)

    class Manager(AsyncKernelManager):
        def __init__(self, **options: Any) -> None:
            ours = KernelSpecManager(kernel_dirs=[])
            super().__init__(**options, transport="ipc", ip=f"{folder}/k", kernel_spec_manager=ours)
            if sys.platform == "linux":
                self.provisioner = _Forking(kernel_spec=self.kernel_spec, parent=self)

    return Manager


class _Forking(LocalProvisioner):
    async def launch_kernel(self, cmd: list[str], **_: Any) -> KernelConnectionInfo:
        kernel: Any = _Fork(target=_be_the_kernel, args=(cmd[cmd.index("-f") :], os.getpid()))
        kernel.start()
        self.process, self.pid = kernel, kernel.pid
        return self.connection_info


class _Fork(multiprocessing.context.ForkProcess):
    """A forked process, with what a provisioner uses of `subprocess.Popen`."""

    stdin = stdout = stderr = None

    def poll(self) -> int | None:
        return self.exitcode

    def wait(self) -> int | None:
        self.join()
        return self.exitcode

    def send_signal(self, number: int) -> None:
        if self.pid and self.is_alive():
            os.kill(self.pid, number)


def _be_the_kernel(arguments: list[str], job: int) -> None:
    # Each step gives the fork what a kernel has that starts afresh.
    asyncio.set_event_loop(asyncio.new_event_loop())
    sys.path.append("")
    if matplotlib := sys.modules.get("matplotlib"):
        matplotlib.rcParams["backend"] = "module://matplotlib_inline.backend_inline"
    IPKernelApp.launch_instance(arguments, parent_handle=job)  # it ends if the job does
    if shell := IPKernelApp.instance().shell:
        shell.atexit_operations()  # closes the files that the notebook left open
