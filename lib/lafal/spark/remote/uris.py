"""File names as Spark's readers take them, and as they report them."""

import re

_GLOB_MARK = re.compile(r"[\\*?\[\]{}]")


def literal(uri: str) -> str:
    """Escaped, since a reader takes every path for a glob."""
    return _GLOB_MARK.sub(r"\\\g<0>", uri)


def comparable(uri: str) -> str:
    """One spelling for `file:/a` and `file:///a`."""
    return re.sub(":/+", ":/", uri, count=1)
