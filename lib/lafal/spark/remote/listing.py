"""What a Hadoop file system says of many files, fetched with a few calls into Java."""

from functools import partial
from typing import Any, NamedTuple

_GETTERS = ("getPath", "isDirectory", "getLen", "getModificationTime")


class Status(NamedTuple):
    """One file or folder."""

    uri: str
    is_folder: bool
    size: int
    changed: float  # in seconds, by the storage's own clock

    @property
    def name(self) -> str:
        return self.uri.rpartition("/")[2]


class Lister:
    """Asking each `FileStatus` from Python would cost four round trips a file.

    So Java applies each getter to a whole list, and the values come back as one string.
    """

    def __init__(self, java: Any) -> None:
        invoke, named = java.java.lang.invoke, java.org.apache.spark.util.Utils.classForName
        status = named("org.apache.hadoop.fs.FileStatus", True, False)
        operator = named("java.util.function.UnaryOperator", True, False)
        lookup = invoke.MethodHandles.publicLookup()
        handles = (lookup.unreflect(status.getMethod(name, None)) for name in _GETTERS)
        as_instance = invoke.MethodHandleProxies.asInterfaceInstance
        self._getters = [as_instance(operator, handle) for handle in handles]
        self._new_array = partial(
            java.java.lang.reflect.Array.newInstance, named("java.lang.Object", True, False)
        )
        self._copy = java.java.lang.System.arraycopy
        self._as_list, self._new_list = java.java.util.Arrays.asList, java.java.util.ArrayList
        self._joined = java.org.apache.hadoop.util.StringUtils.join

    def __call__(self, array: Any) -> list[Status]:
        """A Java array of `FileStatus`, sorted as local paths are."""
        if not array:
            return []
        objects = self._new_array(len(array))  # Py4J passes no other array as an Object[].
        self._copy(array, 0, objects, 0, len(array))
        statuses, columns = self._as_list(objects), []
        for getter in self._getters:
            values = self._new_list(statuses)
            values.replaceAll(getter)
            columns.append(self._joined("\0", values).split("\0"))
        found = [
            Status(uri, is_folder == "true", int(size), int(changed) / 1000)
            for uri, is_folder, size, changed in zip(*columns, strict=True)
        ]
        return sorted(found, key=lambda status: status.uri.split("/"))
