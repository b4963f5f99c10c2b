"""A process that imports the jobs' code once, and forks a copy of itself for each job.

It decides nothing: Snakemake starts each rule's command, which hands its job over and waits.
Usage: python -m lifetest.jobs.preloaded SOCKET MODULE...
"""

import contextlib
import gc
import importlib
import marshal
import os
import select
import socket
import socketserver
import sys
import threading
import traceback

from lifetest.jobs.execution import execute, prepare_process

# What several jobs import only on use, by the module whose presence shows that they will.
_ON_USE = {
    "numpy": ("numpy.random", "numpy.ma", "scipy.special", "scipy.optimize"),
    "lifetest.methods.selection.kolmogorov": ("scipy.stats",),
    "lifetest.storage.records": ("encodings.utf_8_sig",),
    "lifetest.tables.latex": ("pylatexenc.latexencode",),
}


class _Server(socketserver.ForkingMixIn, socketserver.UnixStreamServer):
    max_children = sys.maxsize  # Snakemake sets the limit


class _Copy(socketserver.StreamRequestHandler):
    """One job, in a process of its own."""

    server: _Server

    def handle(self) -> None:
        self.server.socket.close()  # or jobs would queue here after the original had ended
        _, (output, errors), *_ = socket.recv_fds(self.connection, 1, 2)
        os.dup2(output, sys.stdout.fileno())
        os.dup2(errors, sys.stderr.fileno())
        words, folder, environment = marshal.load(self.rfile)
        os.chdir(folder)
        os.environ.update(environment)
        prepare_process()
        threading.Thread(target=self._end_with_the_command, daemon=True).start()
        try:
            status = execute(words)
        except BaseException:  # reported as Python itself would
            traceback.print_exc()
            status = 1
        with contextlib.suppress(OSError):  # the disk may be full
            sys.stdout.flush()
        self.connection.sendall(bytes([status]))

    def _end_with_the_command(self) -> None:
        self.connection.recv(1)
        os._exit(1)


def serve(address: str, modules: list[str]) -> None:
    """Import the modules, then take jobs until standard input closes."""
    prepare_process()
    for module in modules:
        importlib.import_module(module)
    for package in _ON_USE.keys() & sys.modules.keys():
        for module in _ON_USE[package]:
            importlib.import_module(module)
    if "lifetest.jobs.figure" in modules:
        importlib.import_module("lifetest.jobs.figure").warm_up()
    gc.freeze()  # a collection in a copy would duplicate every page that it touches
    with _Server(address, _Copy) as server:
        while sys.stdin not in select.select([server, sys.stdin], [], [])[0]:
            server.handle_request()
            server.service_actions()


if __name__ == "__main__":
    serve(sys.argv[1], sys.argv[2:])
