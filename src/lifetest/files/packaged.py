"""Where the files lie that ship with lifetest: in the wheel, or at the top of a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
_INSTALLED = PACKAGE / "_workflow"
ROOT = _INSTALLED if (_INSTALLED / "Snakefile").is_file() else PACKAGE.parents[1]
