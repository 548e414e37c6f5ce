"""What goes with names: numerals, titles, degrees and the names of web sites."""

from lafal.languages.id.normalization import cues, numerals, short_forms
from lafal.languages.id.normalization.informal import spelled
from lafal.languages.matching import (
    DOUBTFUL,
    LIKELY,
    PLAUSIBLE,
    WORD_END,
    Guess,
    Match,
    Reading,
    Rule,
    any_of,
    cue,
    written_after,
    written_before,
)
from lafal.languages.normalizer import KnownWords
from lafal.languages.roman_numerals import ROMAN, is_plainly_roman, roman_value


def _roman(match: Match, _: KnownWords) -> Reading:
    """`XIV` is always a number; `CD` only after a word such as `bab`; `X` also after a name."""
    numeral, before, after = match[0], cue(match), written_after(match)
    said = numerals.cardinal(roman_value(numeral))
    if is_plainly_roman(numeral):
        return said
    if numeral == "I" and after.lower() in cues.AFTER_BALINESE_I:
        return None
    if before in cues.ROMAN and numeral[0] in "IVX":
        return said
    if numeral not in {"I", "V", "X"}:
        return None
    name = written_before(match.string, match.start())
    is_named = name[:1].isupper() and match.string.endswith(f"{name} ", 0, match.start())
    if not is_named or before in cues.LETTER or after in cues.AFTER_ENGLISH_I:
        return None
    if before in cues.MONARCH and not _is_initial(match):
        return Guess(said, LIKELY)
    # `X` also names brands and generations, and `V` is the commoner initial.
    is_numeral = numeral == "I" or match.string.startswith("/", match.end())
    if _is_initial(match) or match.string.startswith("-", match.end()):
        return Guess(spelled(numeral), PLAUSIBLE)
    is_numeral |= numeral == "V" and len(name) > 3
    return Guess(said, PLAUSIBLE) if is_numeral else Guess(spelled(numeral), DOUBTFUL)


def _is_initial(match: Match) -> bool:
    """Whether a name goes on after the letter. A stop may also end a monarch's sentence."""
    rest = match.string[match.end() : match.end() + 4]
    if cue(match) not in cues.MONARCH:
        rest = rest.removeprefix(".")
    return rest[:1] == " " and rest[1:3].istitle() and rest[1:3].isalpha()


def _haji(match: Match, known: KnownWords) -> Reading:
    """Before a name, `H.` is a title; inside one it is an initial."""
    before = written_before(match.string, match.start())
    is_first = not before.istitle() or before.lower() in short_forms.BEFORE_HAJI
    if known.from_user("h") or len(before) == 1:
        return None
    if match["name"].lower() in short_forms.HAJI_NAMES:
        return Guess("haji", LIKELY)
    return Guess("haji", PLAUSIBLE) if is_first and len(match["name"]) > 2 else None


def _doctor(match: Match, known: KnownWords) -> Reading:
    """In chat, `dr` before anything but a name is `dari`."""
    after = match["next"]
    is_title = after[0].isupper() or after in cues.AFTER_TITLE_DR or cue(match) in cues.DOCTOR
    if known.from_user("dr") or (is_title and match[0] == "Dr"):
        return None
    return Guess("dokter", DOUBTFUL) if is_title else Guess("dari", LIKELY)


def _site(match: Match, known: KnownWords) -> str | None:
    """News sites go by their domains. Any other bare domain is an address."""
    name = match["name"]
    if not (name[0].isupper() or name in short_forms.NEWS_SITES):
        return None
    words = [
        short_forms.NEWS_SITES.get(
            name.lower(), spelled(name) if name.isupper() and len(name) < 4 else name
        )
    ]
    if match["number"]:
        words.append(numerals.integer(match["number"]))
    for ending in match["endings"].split(".")[1:]:
        words += "dot", short_forms.DOMAINS[ending]
    return " ".join(words)


RULES = (
    Rule(rf"{ROMAN}{WORD_END}(?![0-9])", _roman),
    Rule(r"K\.? ?H\.(?= ?[A-Z][a-z.])|KH(?= [A-Z][a-z])", lambda *_: Guess("kiai haji", LIKELY)),
    Rule(r"H\.(?= ?(?P<name>[A-Z][a-z]*))", _haji),
    Rule(r"[Dd]r(?= (?P<next>[A-Za-z]+|[0-9]))", _doctor),
    # The later parts of a degree: M.Si., S.Pd., Sp.OG.
    Rule(
        rf"(?:(?<=\b[ABMS]\.)|(?<=\bSp\.))(?:{any_of(short_forms.DEGREE_LETTERS)}){WORD_END}",
        lambda match, known: None if known.from_user(match[0]) else spelled(match[0]),
    ),
    Rule(r"(Sp|Ph)\.(?=[A-Z])", lambda match, _: spelled(match[1])),
    Rule(
        rf"(?P<name>[A-Za-z]{{2,30}})(?P<number>[0-9]{{1,3}})?"
        rf"(?P<endings>(?:\.(?:{any_of(short_forms.DOMAINS)})\b){{1,2}})(?![/@]|[-.:?#]\w)",
        _site,
    ),
)
