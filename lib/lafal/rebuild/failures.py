"""The failures that a scheduler must tell from bad input, which exits with 1."""

from lafal.errors import LafalError

DISK_FULL = 4


class CheckFailedError(LafalError):
    """The new model is less accurate than its limits allow."""

    exit_code = 3


class AlreadyRunningError(LafalError):
    """Another run holds the output's lock."""

    exit_code = 5


class InputChangedError(LafalError):
    """A file changed while the run was reading it."""

    exit_code = 6
