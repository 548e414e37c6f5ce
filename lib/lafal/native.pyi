from collections.abc import Mapping
from typing import Any

class Readied:
    @property
    def buffers(self) -> Mapping[str, Any]: ...
    def __init__(self, buffers: Mapping[str, Any], prefix: str = "") -> None: ...
