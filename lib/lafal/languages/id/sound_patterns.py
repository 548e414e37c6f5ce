"""What holds Indonesian letters together in a syllable, inside a root."""

DIGRAPHS = ("kh", "ng", "ny", "sy")

# Vowel pairs that make one syllable at the end of a root or a prefix (pan.tai) ...
FINAL_DIPHTHONGS = ("ai", "au", "ei", "oi")
# ... in any open syllable (sau.da.ra, but la.ut) ...
OPEN_DIPHTHONGS = ("ai", "au")
# ... and as a root's only vowels (hai, but ma.u).
LONE_DIPHTHONGS = ("ai", "ei", "oi")

# Consonant pairs that can begin a syllable. Between vowels they are still parted (ab.rek),
# unless a consonant comes before them (in.stru.men) or a linking vowel does (fo.to.graf).
ONSETS = (
    *("bl", "fl", "gl", "kl", "pl"),
    *("br", "cr", "dr", "fr", "gr", "kr", "pr", "tr"),
    *("sf", "sk", "sl", "sp", "st"),
)
LINKING_VOWEL = "o"  # joins the halves of a learned compound, so never in the first syllable

# Consonant pairs that close a syllable together when a third follows (eks.tra).
CODAS = ("ks",)

# Bound forms that end a syllable when they begin a root (hi.per.in.fla.si).
BOUND_FORMS = (
    *("anti", "ekstra", "hiper", "infra", "kau", "mega", "multi", "para"),
    *("pasca", "poli", "semi", "super", "supra", "trans", "ultra"),
)
