"""Praat's TextGrid, in its long text form."""

from collections.abc import Iterator, Sequence

from lafal.speech.cuts import Syllable

_Interval = tuple[float, float, str]


def textgrid(syllables: Sequence[Syllable], seconds: float) -> bytes:
    """A tier of syllables, which are numbered unless they are known; then one of their phones."""
    tiers = {"syllables": [found.syllable or str(n) for n, found in enumerate(syllables, 1)]}
    if any(found.phones for found in syllables):
        tiers["phones"] = [" ".join(found.phones or ()) for found in syllables]
    lines = ['File type = "ooTextFile"', 'Object class = "TextGrid"', ""]
    lines += _extent(0, seconds, indent=0)
    lines += ["tiers? <exists>", f"size = {len(tiers)}", "item []:"]
    for number, (name, texts) in enumerate(tiers.items(), 1):
        intervals = list(_without_gaps(syllables, texts, seconds))
        lines += [f"    item [{number}]:", '        class = "IntervalTier"']
        lines += [f'        name = "{name}"', *_extent(0, seconds, indent=8)]
        lines.append(f"        intervals: size = {len(intervals)}")
        for place, (start, end, text) in enumerate(intervals, 1):
            quoted = text.replace('"', '""')
            lines += [f"        intervals [{place}]:", *_extent(start, end, indent=12)]
            lines.append(f'            text = "{quoted}"')
    return "".join(f"{line}\n" for line in lines).encode()


def _extent(start: float, end: float, indent: int) -> list[str]:
    return [f"{'':{indent}}xmin = {start:.7f}", f"{'':{indent}}xmax = {end:.7f}"]


def _without_gaps(
    syllables: Sequence[Syllable], texts: Sequence[str], seconds: float
) -> Iterator[_Interval]:
    """Praat wants a tier covered from end to end, so pauses are intervals with no text."""
    reached = 0.0
    for found, text in zip(syllables, texts, strict=True):
        if found.start > reached:
            yield reached, found.start, ""
        yield found.start, found.end, text
        reached = found.end
    if reached < seconds or not syllables:
        yield reached, seconds, ""
