"""The error for an id that the book does not have."""

from collections.abc import Iterable
from difflib import get_close_matches

from demotools.errors import DataError


def unknown(kind: str, name: object, known: Iterable[str], advice: str) -> DataError:
    """Name what was asked for, and the nearest ids that exist."""
    near = " or ".join(map(repr, get_close_matches(str(name), list(known), n=2)))
    return DataError(f"There is no {kind} {name!r}. {f'Did you mean {near}?' if near else advice}")
