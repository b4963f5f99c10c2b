"""The errors that a caller can catch, and help with their messages."""

from collections.abc import Iterable


class InputError(ValueError):
    """A file, setting or argument cannot be used; the message names the place and the cause."""


class FitError(InputError):
    """A model cannot be fitted to the data; the message says why."""


def suggestion(name: str, known: Iterable[str]) -> str:
    """Offer the known name nearest to a mistyped one, or list them all."""
    import difflib  # every job loads this module, and few need that one

    known = list(known)
    nearest = difflib.get_close_matches(name, known, n=1)
    return f"did you mean {nearest[0]!r}?" if nearest else f"choose from {', '.join(known)}"
