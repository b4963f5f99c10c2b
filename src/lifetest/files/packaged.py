"""Where the files lie that ship with lifetest: in the wheel, or at the top of a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]
_IN_WHEEL = PACKAGE / "_workflow"
# The folder with the Snakefile, config/, resources/ and notebooks/.
ROOT = _IN_WHEEL if (_IN_WHEEL / "Snakefile").is_file() else PACKAGE.parents[1]
