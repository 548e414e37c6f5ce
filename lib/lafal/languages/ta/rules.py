"""How Tamil's hard consonants sound beside other letters. The first rule that fits wins."""

from lafal.languages.script import EDGE, SoundRule
from lafal.languages.ta.letters import AYTAM, GRANTHA, MEDIALS, NASALS, VOWELS

# The paper's rules voice or leave alone the first half of a doubled consonant.
_FIRST_HALVES = (
    SoundRule("க", "k", before="க"),
    SoundRule("ச", "ch", before="ச"),
    SoundRule("ட", "T", before="ட"),
    SoundRule("த", "th", before="த"),
    SoundRule("ப", "p", before="ப"),
)

# The 29 rules of Rajendran and Bharadwaja Kumar. Each letter's more specific rules come first.
PAPER = (
    SoundRule("க", "k", after="க"),
    SoundRule("க", "g", after=EDGE, before="ஔ"),
    SoundRule("க", "g", after=AYTAM),
    SoundRule("க", "g", after="ய"),
    SoundRule("க", "g", after="ர"),
    SoundRule("க", "g", after="ல"),
    SoundRule("க", "g", after="ழ"),
    SoundRule("க", "g", after="ள"),
    SoundRule("க", "g", before=("ங", "அங")),  # ங is the next letter written, as in கங்கை
    SoundRule("க", "g", after=NASALS),
    SoundRule("க", "g", after=VOWELS, before=VOWELS),
    SoundRule("ச", "ch", after="ச"),
    SoundRule("ச", "ch", after="ட"),
    SoundRule("ச", "j", after="ஞ"),
    SoundRule("ட", "T", after="ட"),
    SoundRule("ட", "T", before="ஸ"),
    SoundRule("ட", "T", after=GRANTHA.replace("ஜ", "")),
    SoundRule("ட", "D", before=VOWELS),
    SoundRule("த", "th", after="த"),
    SoundRule("த", "th", after="ஸ"),
    SoundRule("த", "dh", after="ய"),
    SoundRule("த", "dh", after=EDGE),
    SoundRule("த", "dh", after=NASALS),
    SoundRule("த", "dh", after=VOWELS),
    SoundRule("ப", "p", after="ப"),
    SoundRule("ப", "b", after="ய"),
    SoundRule("ப", "b", after=NASALS),
    SoundRule("ற", "tR", after="ற"),
    SoundRule("ற", "dR", after=NASALS),
)
PRINTED = _FIRST_HALVES + PAPER

# Wiktionary's Tamil treats four stops alike, and never varies ற.
_STOPS = (("க", "k", "g"), ("ட", "T", "D"), ("த", "th", "dh"), ("ப", "p", "b"))
DEFAULT = (
    # The aytam marks two borrowed sounds.
    SoundRule(AYTAM, "", before="பஜ"),
    SoundRule("ப", "f", after=AYTAM),
    SoundRule("ஜ", "z", after=AYTAM),
    SoundRule("ச", "j", after="ஞ"),
    SoundRule("ச", "ch"),
    *(
        rule
        for letter, voiceless, voiced in _STOPS
        for rule in (
            SoundRule(letter, voiceless, before=letter),
            SoundRule(letter, voiced, after=NASALS),
            SoundRule(letter, voiced, after=VOWELS + MEDIALS, before=VOWELS),
            SoundRule(letter, voiceless),
        )
    ),
)
