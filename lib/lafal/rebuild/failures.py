"""The failures that a scheduler must tell from bad input, which exits with 1."""

from lafal.errors import LafalError

DISK_FULL = 4


class CheckFailedError(LafalError):
    exit_code = 3


class AlreadyRunningError(LafalError):
    exit_code = 5


class InputChangedError(LafalError):
    exit_code = 6
