"""The library's remarks, which the command prints on standard error."""

import inspect
import warnings


class Remark(UserWarning):
    """Something that the user should know about a request that goes on, such as its cost."""


def remark(text: str) -> None:
    """Warns at the user's own line, which is the nearest one outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(text, Remark, stacklevel=level)
