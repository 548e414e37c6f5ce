"""Informal forms whose reading depends on their neighbours or on an apostrophe."""

from lafal.languages.entries import ANYTHING, MIXED, Rules, Space, around
from lafal.languages.id.normalization.informal import spelled
from lafal.languages.id.normalization.tables import COUNTED, CUES, EVERYDAY, SLANG
from lafal.languages.matching import WORD_END, any_of, cue, follows_digit, written_after
from lafal.languages.readings import DOUBTFUL, LIKELY, PLAUSIBLE, Guess, KnownWords, Match, Reading

RULES = Rules()

_ENGLISH_ENDINGS = frozenset(["s", "t", "d", "m", "ll", "re", "ve"])
_LONE_CONSONANTS = frozenset("bcgkmpst")  # d' and l' begin foreign names
_BEFORE_UNIT = COUNTED | CUES["quantity"]
_PREPOSITIONS = frozenset("dk")  # no sentence ends with `di` or `ke`


@RULES.add(
    MIXED, rf"([A-Za-z]{{0,8}}[^\Waeiou0-9_])'([A-Za-z]{{2,30}}){WORD_END}", "[t'lah] => telah"
)
def elision(match: Match, known: KnownWords) -> Reading:
    """Songs and poems write an apostrophe for a weak `e`."""
    head, rest = match[1].lower(), match[2].lower()
    if known.from_user(match[0]) or known.in_lexicon(match[0]) or rest in _ENGLISH_ENDINGS:
        return None
    word = f"{head}e{rest}"
    if word in EVERYDAY or known.in_lexicon(word):
        return Guess(word, 1.0 if rest[0] not in "aeiou" else LIKELY)
    is_cluster = head in _LONE_CONSONANTS and rest[0] in "lr" and match[2].islower()
    return Guess(word, PLAUSIBLE) if is_cluster else None


@RULES.add(
    SLANG["letter"],
    rf"(?<![^ ])(?:{any_of(SLANG['letter'])})(?= [^-+=<>0-9]|[?!,]|\Z)",
    "ada [d] rumah => di",
    sees=around(SLANG["letter"], "[a-z]"),
)
def letter_for_word(match: Match, known: KnownWords) -> Reading:
    """Among other letters or numbers, it is a letter."""
    letter, before, after = match[0], cue(match), written_after(match)
    is_in_series = 1 in (len(before), len(after)) or after in CUES["after letter"]
    if known.from_user(letter) or before in CUES["letter"] or is_in_series or follows_digit(match):
        return None
    is_among_words = after if letter in _PREPOSITIONS else after.islower() or before
    return Guess(SLANG["letter"][letter], PLAUSIBLE) if is_among_words else None


@RULES.add(
    SLANG["unit"],
    rf"(?<![^ ])(?=.[a-z])(?ai:{any_of(SLANG['unit'])})(?= [^0-9]|[?!,.]+ |[?!,.]*\Z)",
    "aku [cm] mau => cuma",
    sees=around(SLANG["unit"]),
)
def unit_for_word(match: Match, known: KnownWords) -> Reading:
    """`km` and `cm` are units where anything is measured."""
    word, before, after = match[0].lower(), cue(match), written_after(match)
    if known.from_user(word) or follows_digit(match) or before in _BEFORE_UNIT:
        return None
    if after.islower() and after not in {"persegi", "kubik", "per"}:
        return Guess(SLANG["unit"][word], PLAUSIBLE)
    is_last = word == "km" and not after and before in EVERYDAY
    return Guess(SLANG["unit"][word], DOUBTFUL) if is_last else None


@RULES.add(
    SLANG["school"],
    rf"(?=.[a-z])(?ai:{any_of(SLANG['school'])}){WORD_END}(?![0-9])",
    "anak [sma] itu => és ém a; pergi [sma] aku => sama",
    sees=around(SLANG["school"]),
)
def school_or_word(match: Match, known: KnownWords) -> Reading:
    word = match[0].lower()
    if known.from_user(word):
        return None
    if cue(match) in CUES["school"] or follows_digit(match):
        return Guess(spelled(word), LIKELY)
    after = written_after(match)
    is_word = after and after not in {"negeri", "swasta", "n", "dan"}
    return Guess(SLANG["school"][word] if is_word else spelled(word), PLAUSIBLE)


@RULES.add("no", r"[Nn]o\.?(?= )", "[No.] resi => nomor", sees=[Space("no", ANYTHING)])
def number_of(match: Match, known: KnownWords) -> Reading:
    is_number = written_after(match).lower() in CUES["after no"] and not known.from_user("no")
    return Guess("nomor", LIKELY) if is_number else None


@RULES.add("wa", rf"wa{WORD_END}(?![-0-9])", "[wa] saja => wé a", sees=[Space("wa", ANYTHING)])
def whatsapp(match: Match, known: KnownWords) -> Reading:
    """`wa` is also Arabic for `and`."""
    is_arabic = written_after(match).lower() in CUES["after arabic wa"]
    return None if is_arabic or known.from_user("wa") else Guess(spelled("wa"), LIKELY)


@RULES.add("saw", f"saw{WORD_END}", "Nabi [saw] => és a wé", after=CUES["prophet"])
def blessing(match: Match, _: KnownWords) -> Reading:
    return spelled(match[0])


@RULES.add("i", "[Ii](?= )", "[i] love it => ai", sees=[Space("i", ANYTHING)])
def english_i(match: Match, _: KnownWords) -> Reading:
    return Guess("ai", LIKELY) if written_after(match) in CUES["after english i"] else None
