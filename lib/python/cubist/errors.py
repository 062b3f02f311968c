"""What the library raises and warns of."""
from __future__ import annotations


class _Placed:
    """A message and where it applies. What is unknown is None."""

    message: str = ""
    file: str | None = None
    line: int | None = None
    column: int | None = None
    glyph: str | None = None


class Error(_Placed, Exception):
    """Bad input, or a result that cannot be proven.

    It has the `message`, and as far as known the `file`, `line`, `column` and `glyph`.
    """


class CubistWarning(_Placed, UserWarning):
    """Something was skipped or repaired. It has the same attributes as `Error`."""
