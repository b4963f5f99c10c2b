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

from lifetest.pipeline.manifests import checksum, path_of, portable_name

# Libraries count by their versions. Caches, logs, lists of results and the system's files do not.
_IGNORED = re.compile(
    r"/((site|dist)-packages|\.snakemake|results/logs|__pycache__)/|/fontlist-v[^/]*$"
    r"|/results/.*[*?]"
    r"|^/(bin|dev|etc|lib|proc|sys|usr|Library|System)/"
    f"|^{re.escape(portable_name(Path(os.__file__).parent))}/"
)
_CODE = re.compile(r"\.(py|R|r|jl|m|do|sas|stan|sh|pl)$")
# An argument may be a shell's command, or R's `source("file")`: take its words, bare and quoted.
_WORDS = [re.compile(rule) for rule in (r"""[^\s;|&<>()'"=]+""", r"'([^']+)'", r'"([^"]+)"')]
_EVENTS = {"open", "import", "sqlite3.connect", "ctypes.dlopen", "subprocess.Popen", "os.system"}
_EVENTS |= {"os.listdir", "glob.glob", "pathlib.Path.glob", "pathlib.Path.rglob"}
_EVENTS |= {"os.rename", "os.remove", "tempfile.mkdtemp", "shutil.rmtree"}


class AccessLogger:
    """An audit hook that logs each file as `read`, as `written`, or as `used` in an unknown way.

    A notebook's kernel and a pool of forked workers can append to the same log.
    """

    def __init__(self, log: str) -> None:
        self._log = Path(log).open("a", buffering=1)  # noqa: SIM115 (a hook cannot be removed)
        self._logged: set[tuple[Any, ...]] = set()
        self._thread = threading.local()
        self._log_file("written", log)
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
                self._log_file("written", path)
            case "open", (str(path), _, _) if path.endswith(".pyc"):
                self._log_module(path)
            case "open" | "ctypes.dlopen", (path, *_):
                self._log_file("read", path)
            case "import", (module, path, *_):
                self._append("library", module.partition(".")[0], None, None)
                self._log_file("read", path)
            case "sqlite3.connect", (path,):
                self._log_file("used", path)
            case "glob.glob", (pattern, _):
                self._log_file("used", pattern)
            case "pathlib.Path.glob" | "pathlib.Path.rglob", (folder, pattern):
                self._log_file("used", Path(folder, "**" if "rglob" in event else "", pattern))
            # Every import lists folders too, so only those of the data count.
            case "os.listdir", (folder,) if portable_name(str(folder)).startswith("./resources"):
                self._log_file("used", Path(folder, "[!_]*"))
            case ("os.rename", (_, path, _, _)) | ("os.remove", (path, -1)):
                self._log_file("written", path)
            case "tempfile.mkdtemp" | "shutil.rmtree", (path, *_):
                self._log_file("written", path)
            case "subprocess.Popen", (_, words, folder, _):
                self._log_command(words, os.fsdecode(folder or "."))
            case "os.system", words:
                self._log_command(words, ".")

    def _log_module(self, bytecode: str) -> None:
        with contextlib.suppress(ValueError):  # a module that has no source
            bytecode = importlib.util.source_from_cache(bytecode)
        name = self._log_file("read", bytecode)
        # Python trusts bytecode by the source's time and size. This makes it read a user's source.
        if name and name.endswith(".py") and not name.startswith("<lifetest>"):
            raise FileNotFoundError(bytecode)

    def _log_command(self, words: Any, folder: str) -> None:
        for word in map(os.fsdecode, words):
            for piece in {word, *(piece for rule in _WORDS for piece in rule.findall(word))}:
                if not re.search(r"[*?[]", piece):  # as in the expression 2*3, not a glob pattern
                    self._log_file("used", Path(folder, piece))
                    self._log_file(
                        "read", Path(folder, f"{piece.replace('.', '/')}.py")
                    )  # python -m
                    self._log_file("read", shutil.which(piece))

    def _log_file(self, use: str, path: Any) -> str | None:
        """Log a file or a pattern, and return its name unless it is ignored."""
        name = (
            portable_name(os.fsdecode(path))
            if isinstance(path, str | bytes | os.PathLike)
            else None
        )
        if name is None or _IGNORED.search(name):
            return None
        file = Path(os.fsdecode(path)).absolute()
        state = (None, None) if use == "written" else _checksum_and_time(file)
        self._append(use, name, *state)
        return name

    def _append(self, *line: Any) -> None:
        if line not in self._logged:
            self._logged.add(line)
            print(json.dumps(line), file=self._log)


def read_access_log(log: str) -> tuple[dict[str, str], set[str], set[str]]:
    """Return the checksums of the files that were read, those that are code, and the libraries."""
    lines = [json.loads(line) for line in Path(log).read_text().splitlines()]
    outputs = tuple(f"{line[1]}/" for line in lines if _is_output(*line))
    files: dict[str, str] = {}
    for _, name, file_hash, _ in lines:
        if not file_hash or f"{name}/".startswith(outputs):
            continue
        if files.setdefault(name, file_hash) != file_hash:
            files[name] = "changed while the job ran"
    code = {name for name in files if _CODE.search(name)}
    return files, code, {name for use, name, _, _ in lines if use == "library"}


def _is_output(use: str, name: str, file_hash: str | None, modified: int | None) -> bool:
    # What another program or a database has changed is its output, unless it is plainly an input.
    is_input = name.startswith("./resources/") or (file_hash and _CODE.search(name))
    changed = (
        use == "used"
        and not is_input
        and (file_hash, modified) != _checksum_and_time(path_of(name))
    )
    return use == "written" or changed


def _checksum_and_time(path: Path) -> tuple[str | None, int | None]:
    with contextlib.suppress(OSError, ValueError):
        if path.is_file():
            return checksum(path), path.stat().st_mtime_ns
    return checksum(path), None
