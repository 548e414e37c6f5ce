"""Indonesian affixes: how they are written, and which of them go together."""

from typing import NamedTuple

from lafal.languages.id.sounds import VOWELS

# Each split has a cost, and the cheapest is the likeliest.
LETTER = 2  # for each letter outside the root, so that longer roots win
OVERLAP = 3  # where prefix and root share a letter: meng-ukur is likelier than meng-(k)ukur
RARE_FRAME = 5
UNKNOWN_ROOT = 99  # dearer than any known one, less 1 for each letter of its frame


class Form(NamedTuple):
    """One way to write a prefix."""

    written: str
    before: tuple[str, ...] = ("",)  # what the rest of the word may begin with
    swallows: str = ""  # the root's first letter, which the nasal replaces
    short_root: bool = False  # only for roots of one syllable
    cost: int = 0


class Frame(NamedTuple):
    """The suffixes that a run of prefixes takes; "" stands for none."""

    usual: tuple[str, ...]
    rare: tuple[str, ...] = ()
    telling: tuple[str, ...] = ()  # those with which even an unknown root is taken for affixed


def _nasal_forms(stem: str) -> tuple[Form, ...]:
    return (
        Form(stem, ("ng", "ny", *(first + vowel for first in "lmnrwy" for vowel in VOWELS))),
        Form(stem + "m", (*"bfpv",)),
        Form(stem + "n", (*"cdjstz",)),
        Form(stem + "ng", (*VOWELS, *"ghkqx")),
        Form(stem + "m", (*VOWELS, *"lr"), swallows="p", cost=OVERLAP),
        Form(stem + "n", (*VOWELS,), swallows="t", cost=OVERLAP),
        Form(stem + "ng", (*VOWELS, *"lr"), swallows="k", cost=OVERLAP),
        Form(stem + "ny", (*VOWELS,), swallows="s", cost=OVERLAP),
        Form(stem + "nge", short_root=True),
    )


def _r_forms(stem: str) -> tuple[Form, ...]:
    """The r falls before another r nearby: berenang, bekerja."""
    return (
        Form(stem + "r"),
        Form(stem, ("r",), cost=OVERLAP),
        Form(stem, tuple(f"{first}er" for first in "cdkpst")),
    )


# A prefix that is not here is always written as it is named.
FORMS = {
    "meN": _nasal_forms("me"),
    "peN": (*_nasal_forms("pe"), Form("peng", ("lihat",))),
    "ber": (*_r_forms("be"), Form("bel", ("ajar", "unjur"))),
    "per": (*_r_forms("pe"), Form("pel", ("ajar",))),
    "ter": _r_forms("te"),
}

_VERB = ("", "kan", "i")
_NOUN = ("", "an")

FRAMES = {
    "": Frame(("", "an", "kan", "isme"), rare=("i",), telling=("",)),
    "meN": Frame(_VERB, telling=_VERB),
    "di": Frame(_VERB, rare=("an",), telling=("kan",)),
    "ter": Frame(_VERB, rare=("an",), telling=("kan",)),
    "ber": Frame(("", "an", "kan"), telling=("", "an", "kan")),
    "per": Frame(("", "an"), rare=("kan", "i"), telling=("an",)),
    "peN": Frame(_NOUN, telling=_NOUN),
    "pe": Frame((), rare=_NOUN),
    "ke": Frame(("an",), rare=("", "i"), telling=("an",)),
    "se": Frame(("",), rare=("an",)),
    "ku": Frame((), rare=_VERB),
    "kau": Frame((), rare=_VERB),
    "meN per": Frame(_VERB, telling=_VERB),
    "di per": Frame(_VERB, telling=_VERB),
    **dict.fromkeys(("ter per", "ku per", "kau per"), Frame((), rare=_VERB)),
    **dict.fromkeys(("meN ber", "di ber", "meN ter", "di ter"), Frame(("kan",), rare=("",))),
    **dict.fromkeys(("meN ke", "di ke", "ter ke"), Frame(("kan", "i"), rare=("",))),
    **dict.fromkeys(("meN se", "di se"), Frame(("kan", "i"))),
    **dict.fromkeys(("ku ke", "kau ke"), Frame((), rare=("kan", "i"))),
    **dict.fromkeys(("ke ber", "ke ter", "ber ke"), Frame(("an",), rare=("",), telling=("an",))),
    **dict.fromkeys(
        ("ke peN", "ke per", "ke se", "peN ber", "peN per", "peN ke", "peN se", "per se"),
        Frame(("an",), rare=("",)),
    ),
    **dict.fromkeys(
        ("ber peN", "ber per", "ber se", "ber si", "se se", "se per", "se peN"), Frame(_NOUN)
    ),
    **dict.fromkeys(("ber peN ke", "se peN ke", "ber ke peN", "ber ke se"), Frame(("an",))),
    **dict.fromkeys(("ke tidak", "ke tak", "ke tidak ber", "ke tidak ter"), Frame(("an",))),
    **dict.fromkeys(("ke tak ber", "ke tak ter"), Frame(("an",))),
    **dict.fromkeys(("antar", "nir", "non", "pasca", "pra", "sub", "tak"), Frame((), rare=_NOUN)),
    **dict.fromkeys(("tak ber", "tak ter"), Frame((), rare=_VERB)),
}

SUFFIXES = ("", "an", "kan", "i", "isme")
CLITICS = ("", "ku", "mu", "nya")
PARTICLES = ("", "lah", "kah", "tah", "pun")

# Root lists hold many words made with this suffix, whose syllables still show it: re.al.is.me.
LISTED_SUFFIX = "isme"
