"""`lifetest init`: copy out the settings, the papers' files and the notebooks, to edit."""

import argparse
import os
import shutil
import sys
from pathlib import Path
from typing import Any

from lifetest.errors import InputError

_FOLDERS = ("config", "resources")


def add_parser(subparsers: Any) -> None:
    """Add the command."""
    parser = subparsers.add_parser(
        "init",
        help="copy out the config, the resources and the notebooks to edit",
        description="Copy the packaged config/, resources/ and notebooks/ into a folder. "
        "`lifetest replicate --dir DIR` then uses the copies. Nothing is ever overwritten.",
    )
    parser.add_argument("dir", type=Path, metavar="DIR", help="created if it does not exist")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    """Copy the settings and the resources, or neither if one is there, and then the notebooks."""
    import shlex
    import tempfile

    from lifetest.pipeline.locations import ROOT
    from lifetest.pipeline.work_folder import require_writable

    folder: Path = arguments.dir
    for name in _FOLDERS:
        if os.path.lexists(folder / name):
            raise InputError(f"{folder / name} exists already; move it, or choose another folder")
    require_writable(folder)
    require_writable(folder / "notebooks")
    # A folder copied in part would be taken for the user's own.
    with tempfile.TemporaryDirectory(prefix=".init", dir=folder) as staging:
        for name in (*_FOLDERS, "notebooks"):
            _copy_content(ROOT / name, Path(staging, name), shown=folder)
        for name in _FOLDERS:
            Path(staging, name).rename(folder / name)
        # Many projects have a notebooks/ of their own, so ours join whatever is in it.
        for notebook in sorted(Path(staging, "notebooks").glob("*.ipynb")):
            if os.path.lexists(target := folder / "notebooks" / notebook.name):
                print(f"Kept your {target}; the workflow will run it.", file=sys.stderr)
            else:
                shutil.move(notebook, target)
    print(
        f"Wrote {folder / 'config'}, {folder / 'resources'} and {folder / 'notebooks'}. "
        "Edit them, then run\n"
        f"  lifetest replicate --dir {shlex.quote(str(folder))}",
        file=sys.stderr,
    )
    return 0


def _copy_content(source: Path, target: Path, shown: Path) -> None:
    # Not copytree, which would carry over the permissions of a read-only installation.
    try:
        for path in filter(Path.is_file, source.rglob("*")):
            copy = target / path.relative_to(source)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, copy)
    except OSError as error:
        raise InputError(f"cannot write to {shown.absolute()}: {error.strerror}") from None
