"""The Tamil letters. Sounds are named in Rajendran and Bharadwaja Kumar's romanization."""

from lafal.languages.script import WrittenUnits

VOWELS = "அஆஇஈஉஊஎஏஐஒஓஔ"
HARD = "கசடதபற"
NASALS = "ஙஞணநமன"
MEDIALS = "யரலவழள"
GRANTHA = "ஜஶஷஸஹ"
AYTAM = "ஃ"

_PULLI = "\u0bcd"
_VOWEL_SIGNS = "\u0bbe\u0bbf\u0bc0\u0bc1\u0bc2\u0bc6\u0bc7\u0bc8\u0bca\u0bcb\u0bcc"
_AU_LENGTH_MARK = "\u0bd7"  # the right half of the sign for ஔ, which some write alone

UNITS = WrittenUnits(
    consonants=HARD + NASALS + MEDIALS + GRANTHA,
    signs=dict(zip(_VOWEL_SIGNS, VOWELS[1:], strict=True)) | {_AU_LENGTH_MARK: "ஔ", _PULLI: ""},
    inherent="அ",
)

USUAL_SOUNDS = {
    letter: sound
    for letters, sounds in [
        (VOWELS, "a a: i i: u u: e e: ai o o: v:"),
        (HARD, "k s D dh p R"),
        (NASALS, "N; N: n: N m n"),
        (MEDIALS, "y r l v z: L"),
        (GRANTHA, "J s; s: S h"),
        (AYTAM + "ௐ", "a; o:m"),
    ]
    for letter, sound in zip(letters, sounds.split(), strict=True)
}
