"""Whether a job's input lies in its output folder, however the two are spelled.

One folder may go by many URIs: through links, mounts, another name of its host or another scheme.
So no URIs are compared. A file is put into the output, and looked for beside the input.
"""

from collections.abc import Sequence

from lafal.batch.input_files import Source
from lafal.spark.remote.drafts import Draft
from lafal.spark.remote.storage import Remote


def inside(folder: Remote, sources: Sequence[Source]) -> dict[str, str]:
    """For each source that is one of the folder's files, its URI and its name in the folder."""
    sizes = folder.sizes()
    known_sizes = set(sizes.values())
    suspects: dict[str, list[tuple[str, str]]] = {}  # by the folder that would be the output
    for source in sources:
        if source.uri and source.size in known_sizes:
            steps = folder.to(source.uri).resolved().split("/")
            for cut in range(1, len(steps)):
                if sizes.get(name := "/".join(steps[cut:])) == source.size:
                    suspects.setdefault("/".join(steps[:cut]), []).append((source.uri, name))
    if not suspects:
        return {}
    with (probe := Draft(folder)).alive():
        same = [root for root in suspects if folder.to(f"{root}/{probe.name}").exists()]
    return {uri: name for root in same for uri, name in suspects[root]}
