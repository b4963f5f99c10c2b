"""Finding the files and the libraries that a job really reads, through Python's audit events.

Of another program that the job starts, it sees only the files that the command names.
"""

import contextlib
import importlib.util
import json
import os
import re
import shutil
import sys
import threading
from pathlib import Path
from typing import Any

from lifetest.pipeline.notes import checksum, located, portable

# Libraries count by their versions. The system's files, caches and logs do not count.
_IGNORED = re.compile(
    r"/((site|dist)-packages|\.snakemake|results/logs|__pycache__)/|/fontlist-v[^/]*$"
    r"|^/(bin|dev|etc|lib|proc|sys|usr|Library|System)/"
    f"|^{re.escape(portable(Path(os.__file__).parent))}/"
)
# An argument may be a shell's command, or R's `source("file")`: take its words, bare and quoted.
_WORDS = [re.compile(rule) for rule in (r"""[^\s;|&<>()'"=]+""", r"'([^']+)'", r'"([^"]+)"')]
_EVENTS = {"open", "import", "os.listdir", "os.scandir", "sqlite3.connect", "ctypes.dlopen"}
_EVENTS |= {"os.rename", "os.remove", "tempfile.mkdtemp", "shutil.rmtree"}
_EVENTS |= {"subprocess.Popen", "os.system"}


class Watcher:
    """An audit hook that lists each file as `code`, `data`, a `folder` or the job's `own`.

    It appends to a log, which a notebook's kernel and a pool of forked workers can share.
    """

    def __init__(self, log: str) -> None:
        self._log = Path(log).open("a", buffering=1)  # noqa: SIM115 (a hook cannot be removed)
        self._written: set[tuple[str, ...]] = set()
        self._commanded: dict[str, int | None] = {}
        self._thread = threading.local()
        self._file("own", log)
        for name, module in list(sys.modules.items()):
            self._handle("import", (name, getattr(module, "__file__", None)))
        sys.addaudithook(self._hook)

    def _hook(self, event: str, details: tuple[Any, ...]) -> None:
        if event in _EVENTS and not getattr(self._thread, "busy", False):
            self._thread.busy = True  # the hook opens files too
            try:
                self._handle(event, details)
            finally:
                self._thread.busy = False

    def _handle(self, event: str, details: tuple[Any, ...]) -> None:
        match event, details:
            case "open", (path, _, flags) if flags & os.O_CREAT:
                self._file("own", path)
            case "open", (str(path), _, _) if path.endswith(".pyc"):
                self._module(path)
            case "import", (module, path, *_):
                self._write("library", module.partition(".")[0])
                self._file("code", path)
            case "os.listdir" | "os.scandir", (path,) if portable(str(path)).startswith(
                "./resources"
            ):
                self._file("folder", path)
            case "open" | "sqlite3.connect" | "ctypes.dlopen", (path, *_):
                self._file("data", path)
            case ("os.rename", (_, path, _, _)) | ("os.remove", (path, -1)):
                self._file("own", path)
            case "tempfile.mkdtemp" | "shutil.rmtree", (path, *_):
                self._file("own", path)
            case "subprocess.Popen", (_, words, folder, _):
                self._command(words, folder or ".")
            case "os.system", words:
                self._command(words, ".")

    def _module(self, bytecode: str) -> None:
        with contextlib.suppress(ValueError):  # a module that has no source
            bytecode = importlib.util.source_from_cache(bytecode)
        name = self._file("code", bytecode)
        # Python trusts bytecode by the source's time and size. This makes it read a user's source.
        if name and name.endswith(".py") and not name.startswith("<lifetest>"):
            raise FileNotFoundError(bytecode)

    def _command(self, words: Any, folder: Any) -> None:
        for word in map(os.fsdecode, words):
            for piece in {word, *(piece for rule in _WORDS for piece in rule.findall(word))}:
                for path in filter(None, (Path(os.fsdecode(folder), piece), shutil.which(piece))):
                    if name := self._file("code", path):
                        self._commanded[name] = _modified(name)

    def _file(self, kind: str, path: Any) -> str | None:
        """Write down a file, and return its name unless it is of no account."""
        name = portable(os.fsdecode(path)) if isinstance(path, str | bytes | os.PathLike) else None
        if name is None or _IGNORED.search(name):
            return None
        # A file that has changed since a command named it is that program's output.
        if kind == "data" and name in self._commanded and self._commanded[name] != _modified(name):
            kind = "own"
        file = Path(os.fsdecode(path)).absolute()
        if kind == "own":
            self._write(kind, name)
        elif (kind == "folder" or os.path.isfile(file)) and (found := checksum(file)):  # noqa: PTH113
            self._write("code" if name.endswith(".py") else kind, name, found)
        return name

    def _write(self, *line: str) -> None:
        if line not in self._written:
            self._written.add(line)
            print(json.dumps(line), file=self._log)


def read_so_far(log: str) -> tuple[dict[str, str], set[str], set[str]]:
    """Return the checksums of the files that were read, those that are code, and the libraries."""
    lines = [json.loads(line) for line in Path(log).read_text().splitlines()]
    own = tuple(f"{name}/" for kind, name, *_ in lines if kind == "own")
    read = [line for line in lines if len(line) == 3 and not f"{line[1]}/".startswith(own)]
    files: dict[str, str] = {}
    for _, name, found in read:
        if files.setdefault(name, found) != found:
            files[name] = "changed while the job ran"
    code = {name for kind, name, _ in read if kind == "code"}
    return files, code, {name for kind, name, *_ in lines if kind == "library"}


def _modified(name: str) -> int | None:
    with contextlib.suppress(OSError, ValueError):
        return located(name).stat().st_mtime_ns
    return None
