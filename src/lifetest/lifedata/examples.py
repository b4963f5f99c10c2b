"""The example data that come with the package. Each file's first lines give its source."""

from pathlib import Path

from lifetest.errors import InputError

EXAMPLE_PREFIX = "example:"

_FOLDER = Path(__file__).with_name("example_data")


def example(name: str) -> Path:
    """Return the path of an example data file; an unknown name gets the list of them.

    Examples
    --------
    >>> example("relays").name
    'relays.csv'
    """
    paths = {path.stem: path for path in sorted(_FOLDER.glob("*.csv"))}
    if name not in paths:
        raise InputError(f"there is no example {name!r}; choose from {', '.join(paths)}")
    return paths[name]
