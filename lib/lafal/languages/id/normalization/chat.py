"""Informal forms whose reading depends on their neighbours or on an apostrophe."""

import re

from lafal.languages.id.normalization import cues, short_forms, shorthand
from lafal.languages.id.normalization.informal import EVERYDAY, spelled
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
    follows_digit,
    written_after,
)
from lafal.languages.normalizer import KnownWords

_ENGLISH_ENDINGS = frozenset(["s", "t", "d", "m", "ll", "re", "ve"])
_LONE_CONSONANT = re.compile("[bcgkmpst]")  # d' and l' begin foreign names
_BEFORE_UNIT = cues.COUNTED | short_forms.QUANTITIES
_PREPOSITIONS = frozenset("dk")  # no sentence ends with `di` or `ke`


def _elided(match: Match, known: KnownWords) -> Reading:
    """Songs and poems write `t'lah` and `s'lalu` for a weak `e`."""
    head, rest = match[1].lower(), match[2].lower()
    if known.from_user(match[0]) or known.in_lexicon(match[0]) or rest in _ENGLISH_ENDINGS:
        return None
    word = f"{head}e{rest}"
    if word in EVERYDAY or known.in_lexicon(word):
        return Guess(word, 1.0 if rest[0] not in "aeiou" else LIKELY)
    is_cluster = _LONE_CONSONANT.fullmatch(head) and rest[0] in "lr" and match[2].islower()
    return Guess(word, PLAUSIBLE) if is_cluster else None


def _letter(match: Match, known: KnownWords) -> Reading:
    """`d rumah`, `g ada`, `gimana y`. Among other letters or numbers, it is a letter."""
    letter, before, after = match[0], cue(match), written_after(match)
    is_in_series = 1 in (len(before), len(after)) or after in cues.AFTER_LETTER
    if known.from_user(letter) or before in cues.LETTER or is_in_series or follows_digit(match):
        return None
    is_among_words = after if letter in _PREPOSITIONS else after.islower() or before
    return Guess(shorthand.LETTERS[letter], PLAUSIBLE) if is_among_words else None


def _unit_like(match: Match, known: KnownWords) -> Reading:
    """`km` and `cm` are units where anything is measured."""
    word = match[0].lower()
    if known.from_user(word) or follows_digit(match) or cue(match) in _BEFORE_UNIT:
        return None
    after = written_after(match)
    if after.islower() and after not in {"persegi", "kubik", "per"}:
        return Guess(shorthand.UNIT_LIKE[word], PLAUSIBLE)
    if word == "km" and not after and cue(match) in EVERYDAY:
        return Guess(shorthand.UNIT_LIKE[word], DOUBTFUL)
    return None


def _school(match: Match, known: KnownWords) -> Reading:
    word = match[0].lower()
    if known.from_user(word):
        return None
    if cue(match) in cues.SCHOOL or follows_digit(match):
        return Guess(spelled(word), LIKELY)
    after = written_after(match)
    is_word = after and after not in {"negeri", "swasta", "n", "dan"}
    return Guess(shorthand.SCHOOLS[word] if is_word else spelled(word), PLAUSIBLE)


def _number_of(match: Match, known: KnownWords) -> Reading:
    """`no hp`, `No. resi`."""
    is_number = written_after(match).lower() in cues.AFTER_NO and not known.from_user("no")
    return Guess("nomor", LIKELY) if is_number else None


def _whatsapp(match: Match, known: KnownWords) -> Reading:
    """`wa` is also Arabic for `and`."""
    is_arabic = written_after(match).lower() in cues.AFTER_ARABIC_WA
    return None if is_arabic or known.from_user("wa") else Guess(spelled("wa"), LIKELY)


RULES = (
    Rule(rf"([A-Za-z]{{0,8}}[^\Waeiou0-9_])'([A-Za-z]{{2,30}}){WORD_END}", _elided),
    Rule(rf"(?<![^ ])(?:{any_of(shorthand.LETTERS)})(?= [^-+=<>0-9]|[?!,]|\Z)", _letter),
    Rule(r"(?<![^ ])(?:[Kk]m|[Cc]m)(?= [^0-9]|[?!,.]*\Z)", _unit_like),
    Rule(rf"(?=.[a-z])(?ai:{any_of(shorthand.SCHOOLS)}){WORD_END}(?![0-9])", _school),
    Rule(r"[Nn]o\.?(?= )", _number_of),
    Rule(rf"wa{WORD_END}(?![-0-9])", _whatsapp),
    Rule(
        rf"saw{WORD_END}",
        lambda match, _: spelled(match[0]) if cue(match) in cues.PROPHET else None,
    ),
    Rule(
        "[Ii](?= )",
        lambda match, _: (
            Guess("ai", LIKELY) if written_after(match) in cues.AFTER_ENGLISH_I else None
        ),
    ),
)
