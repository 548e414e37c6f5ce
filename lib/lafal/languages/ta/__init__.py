"""Tamil."""

from lafal.languages.description import Language
from lafal.languages.script import SoundRules
from lafal.languages.ta import letters, mending, phone_sets, rules
from lafal.languages.ta.normalization import normalizer

LANGUAGE = Language(
    name="ta",
    tag="ta",
    syllable_points=letters.UNITS.points,
    written_units=letters.UNITS,
    sound_rules=SoundRules(
        usual=letters.USUAL_SOUNDS,
        rule_sets={"default": rules.DEFAULT, "printed": rules.PRINTED},
        notations={"ipa": phone_sets.IPA, "roman": phone_sets.ROMAN},
    ),
    mended=mending.mended,
    normalizer=normalizer,
)
