"""What goes with names: numerals, titles, degrees and the names of web sites."""

from lafal.languages.entries import CAPITALS, MIXED, Rules, Space, around
from lafal.languages.id.normalization import numerals
from lafal.languages.id.normalization.informal import spelled
from lafal.languages.id.normalization.tables import CUES, LETTERS, SITES
from lafal.languages.matching import WORD_END, any_of, cue, written_after, written_before
from lafal.languages.readings import DOUBTFUL, LIKELY, PLAUSIBLE, Guess, KnownWords, Match, Reading
from lafal.languages.roman_numerals import ROMAN, is_plainly_roman, roman_value

RULES = Rules()

_AROUND_H = around("h kh", "K?H[.]?")


@RULES.add(
    [CAPITALS, MIXED],
    rf"{ROMAN}{WORD_END}(?![0-9])",
    "bab [XL] => empat puluh; Sobeslaus [I] wafat => satu",
    sees=[
        *around("i v x", "[IVX][.]?"),
        Space(CUES["roman"], [CAPITALS, MIXED], beginning="[IVX]"),
    ],
)
def roman_numeral(match: Match, _: KnownWords) -> Reading:
    """`XIV` is always a number; `CD` only after a word such as `bab`; `X` also after a name."""
    numeral, before, after = match[0], cue(match), written_after(match)
    said = numerals.cardinal(roman_value(numeral))
    if is_plainly_roman(numeral):
        return said
    if numeral == "I" and after.lower() in CUES["after balinese i"]:
        return None
    if before in CUES["roman"] and numeral[0] in "IVX":
        return said
    if numeral not in {"I", "V", "X"}:
        return None
    name = written_before(match.string, match.start())
    is_named = name[:1].isupper() and match.string.endswith(f"{name} ", 0, match.start())
    if not is_named or before in CUES["letter"] or after in CUES["after english i"]:
        return None
    if before in CUES["monarch"] and not _is_initial(match):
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
    if cue(match) not in CUES["monarch"]:
        rest = rest.removeprefix(".")
    return rest[:1] == " " and rest[1:3].istitle() and rest[1:3].rstrip(" ").isalpha()


@RULES.add(
    "k kh",
    r"K\.? ?H\.(?= ?[A-Z][a-z.])|KH(?= [A-Z][a-z])",
    "[K. H.] Dahlan => kiai haji",
    sees=_AROUND_H,
)
def kiai_haji(*_: object) -> Reading:
    return Guess("kiai haji", LIKELY)


@RULES.add("h", r"H\.(?= ?(?P<name>[A-Z][a-z]*))", "oleh [H.] Budi => haji", sees=_AROUND_H)
def haji(match: Match, known: KnownWords) -> Reading:
    """Before a name, `H.` is a title; inside one it is an initial."""
    before = written_before(match.string, match.start())
    is_first = not before.istitle() or before.lower() in CUES["haji"]
    if known.from_user("h") or len(before) == 1:
        return None
    if match["name"].lower() in CUES["after haji"]:
        return Guess("haji", LIKELY)
    return Guess("haji", PLAUSIBLE) if is_first and len(match["name"]) > 2 else None


@RULES.add("dr", r"[Dd]r(?= (?P<next>[A-Za-z]+|[0-9]))", "[dr] tadi => dari", sees=around("dr"))
def doctor_or_dari(match: Match, known: KnownWords) -> Reading:
    """In chat, `dr` before anything but a name is `dari`."""
    after = match["next"]
    is_title = after[0].isupper() or after in CUES["after dr"] or cue(match) in CUES["doctor"]
    if known.from_user("dr") or (is_title and match[0] == "Dr"):
        return None
    return Guess("dokter", DOUBTFUL) if is_title else Guess("dari", LIKELY)


@RULES.add(
    LETTERS["degree"],
    rf"(?:(?<=\b[ABMS]\.)|(?<=\bSp\.))({any_of(LETTERS['degree'])}){WORD_END}",
    "M.[Si]. => és i",
)
def end_of_degree(match: Match, known: KnownWords) -> Reading:
    return None if known.from_user(match[0]) else spelled(match[0])


@RULES.add("sp ph", r"(Sp|Ph)\.(?=[A-Z])", "[Sp.]OG => és pé")
def start_of_degree(match: Match, _: KnownWords) -> Reading:
    return spelled(match[1])


@RULES.add(
    MIXED,
    r"(?P<name>[A-Za-z]{2,30})(?P<number>[0-9]{1,3})?"
    rf"(?P<endings>(?:\.(?:{any_of(SITES['domain'])})\b){{1,2}})(?![/@]|[-.:?#]\w)",
    "[detik.com] => detik dot com",
)
def site(match: Match, known: KnownWords) -> str | None:
    """News sites go by their domains. Any other bare domain is an address."""
    name = match["name"]
    if not (name[0].isupper() or name in SITES["news"]):
        return None
    unlisted = spelled(name) if name.isupper() and len(name) < 4 else name
    words = [SITES["news"].get(name.lower(), unlisted)]
    if match["number"]:
        words.append(numerals.integer(match["number"]))
    for ending in match["endings"].split(".")[1:]:
        words += "dot", SITES["domain"][ending]
    return " ".join(words)
