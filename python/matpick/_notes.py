"""The library's remarks, which the command prints on standard error."""

import warnings


class Remark(UserWarning):
    """Something that the user should know about a request that goes on, such as its cost."""


def remark(text: str) -> None:
    warnings.warn(text, Remark, stacklevel=3)
