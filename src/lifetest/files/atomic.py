"""Writing a file so that it is either whole or absent."""

import contextlib
import json
import os
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

PARTIAL = ".partial"  # ends the name of a file that is still being written

_checks: list[Callable[[Path, Path], None]] = []


@contextlib.contextmanager
def checking_writes(check: Callable[[Path, Path], None]) -> Iterator[None]:
    """Call `check(temporary, path)` before a file is moved into place; raising prevents that."""
    _checks.append(check)
    try:
        yield
    finally:
        _checks.remove(check)


@contextlib.contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a temporary path to write to, which replaces `path` only on success."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.{os.urandom(4).hex()}{PARTIAL}")
    try:
        yield partial
        for check in _checks:
            check(partial, path)
        partial.replace(path)
    except OSError as error:
        # The error of a full disk names no file, and the temporary name would not help the user.
        if error.filename in (None, str(partial)):
            error.filename = str(path)
        raise
    finally:
        with contextlib.suppress(OSError):
            partial.unlink()


def write_text(path: Path, text: str) -> None:
    """Write UTF-8 text with Unix line ends."""
    with replacing(path) as partial:
        partial.write_text(text, encoding="utf-8", newline="\n")


def write_json(path: Path, content: Any) -> None:
    """Write indented JSON."""
    write_text(path, json.dumps(content, indent=1, ensure_ascii=False) + "\n")
