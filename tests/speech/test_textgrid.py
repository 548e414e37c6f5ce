import re

from lafal.speech import Syllable
from lafal.speech.textgrid import textgrid


def tiers_in(grid):
    """Each tier's intervals, after checking the sizes that the file declares."""
    head, *items = re.split(r"item \[\d+\]:", grid.decode())
    assert head.startswith('File type = "ooTextFile"\nObject class = "TextGrid"\n')
    assert f"size = {len(items)}\n" in head
    tiers = {}
    for item in items:
        intervals = re.findall(r'xmin = (\S+)\s+xmax = (\S+)\s+text = "(.*)"', item)
        assert f"size = {len(intervals)}\n" in item
        name = re.search(r'name = "(.*)"', item)[1]
        tiers[name] = [(float(start), float(end), text) for start, end, text in intervals]
    return tiers


def test_pauses_fill_the_tier_and_unknown_syllables_are_numbered():
    found = [Syllable(0.1, 0.3), Syllable(0.3, 0.5), Syllable(0.8, 1)]
    assert tiers_in(textgrid(found, 1)) == {
        "syllables": [(0, 0.1, ""), (0.1, 0.3, "1"), (0.3, 0.5, "2"), (0.5, 0.8, ""), (0.8, 1, "3")]
    }


def test_known_syllables_add_a_tier_and_quotes_stay_text():
    assert tiers_in(textgrid([Syllable(0, 0.5, 'n"ya', ("ɲ", "a"))], 2)) == {
        "syllables": [(0, 0.5, 'n""ya'), (0.5, 2, "")],
        "phones": [(0, 0.5, "ɲ a"), (0.5, 2, "")],
    }


def test_silence_is_one_empty_interval():
    assert tiers_in(textgrid([], 2)) == {"syllables": [(0, 2, "")]}
