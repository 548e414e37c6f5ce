import pytest

import lafal
from lafal.engines.rules.reader import UnitReader
from lafal.languages.script import SoundRule
from lafal.languages.ta import letters, phone_sets, rules

# One word for each of the paper's rules, in the table's order. Some are made up to isolate it.
PAPER_CASES = [
    ("k after k", "தக்கங்", "dha k ka N;"),
    ("g first before au", "கௌரி", "gv: ri"),
    ("g after aytam", "எஃகு", "e a; gu"),
    ("g after y", "செய்கை", "se y gai"),
    ("g after r", "சேர்கை", "se: r gai"),
    ("g after l", "நல்கு", "Na l gu"),
    ("g after z:", "வாழ்க", "va: z: ga"),
    ("g after L", "கொள்கை", "ko L gai"),
    ("g before N;", "கங்கை", "ga N; gai"),
    ("g after a nasal", "சிங்கம்", "si N; ga m"),
    ("g between vowels", "மகன்", "ma ga n"),
    ("ch after s", "பச்சை", "pa ch chai"),
    ("ch after D", "காட்சி", "ka: D chi"),
    ("j after N:", "மஞ்சள்", "ma N: ja L"),
    ("T after D", "பாட்டு", "pa: T Tu"),
    ("T before S", "ஓட்ஸ்", "o: T S"),
    ("T after a grantha", "கஷ்டம்", "ka s: Ta m"),
    ("D before a vowel", "படம்", "pa Da m"),
    ("th after dh", "பத்து", "pa th thu"),
    ("th after S", "அஸ்தி", "a S thi"),
    ("dh after y", "செய்தி", "se y dhi"),
    ("dh first", "தலை", "dha lai"),
    ("dh after a nasal", "பந்து", "pa N dhu"),
    ("dh after a vowel", "காது", "ka: dhu"),
    ("p after p", "அப்பா", "a p pa:"),
    ("b after y", "செய்பவர்", "se y ba va r"),
    ("b after a nasal", "அன்பு", "a n bu"),
    ("tR after R", "காற்று", "ka: R tRu"),
    ("dR after a nasal", "நன்றி", "Na n dRi"),
]


def said(model, word):
    return " ".join(lafal.load(model).pronounce([word])[0].phones)


@pytest.mark.parametrize("model", ["ta-roman", "ta-printed-roman"])
def test_the_papers_examples(model):
    assert said(model, "பலகை") == "pa la gai"
    assert said(model, "கம்பம்") == "ka m ba m"


def test_the_table_holds_29_distinct_rules():
    assert len(set(rules.PAPER)) == len(PAPER_CASES) == 29


@pytest.mark.parametrize("number", range(29), ids=[name for name, _, _ in PAPER_CASES])
def test_each_rule_decides_its_word(number):
    _, word, expected = PAPER_CASES[number]
    assert said("ta-printed-roman", word) == expected

    # Several rules restate the usual sound, so only a changed one shows that it applied.
    rule = rules.PAPER[number]
    marked = [own._replace(sound="!") if own is rule else own for own in rules.PRINTED]
    read = UnitReader(letters.UNITS, letters.USUAL_SOUNDS, marked, phone_sets.ROMAN)
    changed = " ".join(phones for _, phones in read(word))
    assert "!" in changed
    assert changed.replace("!", rule.sound) == expected


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("பார்க்க", "pa: r k ka"),  # both halves are voiceless, though the first follows bare r
        ("வாய்ப்பு", "va: y p pu"),
        ("ராஜ்டா", "ra: J Da:"),  # the one grantha that does not harden
        ("பல்பு", "pa l pu"),  # no rule applies
    ],
)
def test_printed_rules_at_their_limits(word, expected):
    assert said("ta-printed-roman", word) == expected


@pytest.mark.parametrize(
    ("word", "default", "printed"),
    [
        ("தம்பியை", "t̪ ɐ m b ɪ j ɐ ɪ̯", "d̪ ɐ m b ɪ j ɐ ɪ̯"),
        ("சொன்னது", "t͡ɕ ɔ nː ɐ d̪ ʊ", "s ɔ nː ɐ d̪ ʊ"),
        ("கோபமா", "k oː b ɐ m aː", "k oː p ɐ m aː"),
        ("மார்பில்", "m aː ɾ b ɪ l", "m aː ɾ p ɪ l"),
        ("காற்றில்", "k aː rː ɪ l", "k aː r t r ɪ l"),
        ("என்றான்", "ɛ n r aː n", "ɛ n d r aː n"),
        ("நட்பை", "n̪ ɐ ʈ p ɐ ɪ̯", "n̪ ɐ ɖ p ɐ ɪ̯"),
        ("கங்கையை", "k ɐ ŋ ɡ ɐ ɪ̯ j ɐ ɪ̯", "ɡ ɐ ŋ ɡ ɐ ɪ̯ j ɐ ɪ̯"),
        ("ஃபேன்", "f eː n", "ɦ p eː n"),
        ("ஃஜூ", "z uː", "ɦ d͡ʑ uː"),
        ("பஞ்சில்", "p ɐ ɲ d͡ʑ ɪ l", "p ɐ ɲ d͡ʑ ɪ l"),
        ("கல்லில்", "k ɐ l l ɪ l", "k ɐ l l ɪ l"),
        ("பார்த்தான்", "p aː ɾ t̪ː aː n", "p aː ɾ t̪ː aː n"),
    ],
)
def test_the_default_rules_beside_the_printed(word, default, printed):
    assert (said("ta", word), said("ta-printed", word)) == (default, printed)


def test_every_sound_has_ipa():
    table: list[SoundRule] = [*rules.DEFAULT, *rules.PRINTED]
    sounds = {*letters.USUAL_SOUNDS.values(), *(rule.sound for rule in table)}
    assert sounds - set(phone_sets.IPA.phones) == {"", "f", "z"}
