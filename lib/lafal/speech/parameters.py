"""A method with values for its parameters, and the file that stores them."""

import json
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path
from typing import Self

from lafal.errors import LafalError, unknown_choice
from lafal.files.lines import line_blocks, opened
from lafal.files.output import new_file
from lafal.speech.cuts import Values
from lafal.speech.methods import DEFAULT_METHOD, method_named

_FORMAT_VERSION = 1


@dataclass(frozen=True)
class Parameters:
    """A segmentation method, and a value for each of its parameters."""

    method: str
    values: Values

    def __post_init__(self) -> None:
        ranges = method_named(self.method).ranges
        for name in self.values:
            if name not in ranges:
                raise unknown_choice("parameter", name, ranges)
        for name, (least, most) in ranges.items():
            value = self.values.get(name)
            if isinstance(value, bool) or not (
                isinstance(value, int | float) and least <= value <= most
            ):
                given = f"not {value!r}" if name in self.values else "but is missing"
                raise LafalError(f"{name} must be a number from {least} to {most}, {given}")

    @classmethod
    def load(cls, path: str | Path) -> Self:
        """Read what `save` or `lafal segment --tune` wrote."""
        with opened(path) as stream:
            lines = [line for block in line_blocks(stream, str(path)) for line in block]
        try:
            return cls._parsed("\n".join(lines))
        except LafalError as error:
            raise LafalError(f"{path}: {error}") from None

    def save(self, path: str | Path | None, *, overwrite: bool = False) -> None:
        """Write JSON; to standard output if `path` is None."""
        fields = {
            "format_version": _FORMAT_VERSION,
            "method": self.method,
            "values": {**self.values},
        }
        with new_file(path, overwrite=overwrite) as stream:
            stream.write(f"{json.dumps(fields, indent=2)}\n".encode())

    @classmethod
    def _parsed(cls, text: str) -> Self:
        cure = "make one with `lafal segment --tune`"
        try:
            fields = json.loads(text)
        except (ValueError, RecursionError) as error:
            raise LafalError(f"not a parameters file ({error}); {cure}") from None
        match fields:
            case {"format_version": int(version)} if version > _FORMAT_VERSION:
                raise LafalError(f"format version {version} is too new; upgrade Lafal")
            case {"format_version": 1, "method": str(method), "values": dict(values)}:
                return cls(method, values)
        raise LafalError(f"not a parameters file; {cure}")


def chosen_parameters(method: str | None, parameters: Parameters | None = None) -> Parameters:
    """The user's own parameters, or else the method's bundled ones."""
    if parameters is None:
        method = DEFAULT_METHOD if method is None else method
        method_named(method)
        bundled = files("lafal.speech") / "tuned" / f"{method}.json"
        return Parameters._parsed(bundled.read_text("utf-8"))
    if method not in (None, parameters.method):
        raise LafalError(
            f"the parameters are for the method {parameters.method}, not {method}; "
            "leave the method out"
        )
    return parameters
