"""Which format a text lexicon with no header is in, and which of its lines are comments."""

import re

from lafal.errors import OptionHelpsError
from lafal.lexicon.columns import DECIMAL, NUMBER, WEIGHTED_WORD, is_lexicon_header
from lafal.lexicon.phone_shapes import looks_like_phones, looks_like_pronunciation

_CMUDICT_NOTES = re.compile(r"^;;;|^\S+(?: +[A-Z]+[012]?)+ +# ", re.MULTILINE)
_CMUDICT_VARIANT = re.compile(r"^(\S+)\([0-9]{1,3}\)[ \t]", re.MULTILINE)
_NUMBER_AFTER_WORD = re.compile(
    rf"^[^\t\n]*\t *{NUMBER.pattern} *\t(?:[^\n]*\t)? *(?!{NUMBER.pattern}[ \t]*[\t\n])[^\s]",
    re.MULTILINE,
)
_LONGEST_PHONE = 4


def is_comment(line: str, is_tabbed: bool) -> bool:
    """Whether a line that starts with `#` is not an entry. Headwords may start with it too."""
    text = line.strip()
    head, _, rest = text.partition("\t")
    if rest:
        return " " in head.strip() or (head != "#" and is_lexicon_header(text[1:].split("\t")))
    if not text.strip("#=-*"):
        return True
    _, *tokens = text.split()
    if not tokens or re.match(r"#\s*[,;|]", text):  # a header's column of row numbers
        return False
    is_entry = looks_like_phones(tokens) or looks_like_pronunciation(" ".join(tokens))
    return is_tabbed or not is_entry


def text_format(lines: list[str], name: str) -> str:
    """The format of some lines, none of them empty, that are split by tabs or spaces."""
    text = "\n".join(lines) + "\n"
    untabbed = [line for line in lines if "\t" not in line]
    tabbed_mostly = len(untabbed) * 2 <= len(lines)
    if has_spaced_probabilities(lines):
        return _kaldi_kind([line.split() for line in lines], name)
    has_third_cells = text.count("\t") > len(lines) - len(untabbed)
    if tabbed_mostly and has_third_cells and _NUMBER_AFTER_WORD.search(text):
        return "mfa"
    if _is_cmudict(text, lines):
        return "cmudict"
    sample = lines[:: len(lines) // 1000 + 1]
    if not tabbed_mostly or _is_loosely_tabbed(lines, sample, untabbed):
        return _kaldi_kind([line.split() for line in lines], name)
    cells = [line.split("\t")[1].split() for line in sample if "\t" in line]
    numbers = [cell[0] for cell in cells if len(cell) > 1 and NUMBER.fullmatch(cell[0])]
    if len(numbers) * 2 > len(cells):
        kind = _kaldi_kind([line.split() for line in lines], name)
        return "wikipron" if kind == "kaldi" else kind
    return "wikipron"


def has_spaced_probabilities(lines: list[str]) -> bool:
    """Whether most of the lines with a tab have a word and its probability before it."""
    sample = lines[:: len(lines) // 1000 + 1]
    starts = [line.strip().partition("\t")[0].rstrip() for line in sample if "\t" in line.strip()]
    weighted = [own for own in starts if WEIGHTED_WORD.fullmatch(own) or own.split()[1:] == ["1"]]
    return len(weighted) * 2 > len(starts)


def _is_cmudict(text: str, lines: list[str]) -> bool:
    if (";;;" in text or " # " in text) and _CMUDICT_NOTES.search(text):
        return True
    marked = set(_CMUDICT_VARIANT.findall(text)) if ")" in text else set()
    return bool(marked) and any(line.split(maxsplit=1)[0] in marked for line in lines)


def _is_loosely_tabbed(lines: list[str], sample: list[str], untabbed: list[str]) -> bool:
    """Whether tabs are just white space, as they are to Kaldi.

    They are not if a line such as `ice cream` could be a word that lacks its pronunciation.
    """
    rows = [line.split()[1:] for line in untabbed]
    mixed = any(rows) and all(len(phone) <= _LONGEST_PHONE for rest in rows for phone in rest)
    mixed = mixed and any(len(rest) > 1 for rest in rows)
    widths = {line.strip().count("\t") for line in sample}
    only_tabs = len(widths) > 1 and max(widths) > 2 and not any(" " in line for line in sample)
    if not (mixed or only_tabs):
        return False
    return not any(" " in line.partition("\t")[0].strip() for line in lines if "\t" in line)


def _kaldi_kind(rows: list[list[str]], name: str) -> str:
    seconds = [row[1] for row in rows if len(row) > 1]
    if any(map(DECIMAL.fullmatch, seconds)):
        has_four = any(len(row) > 2 and DECIMAL.fullmatch(row[2]) for row in rows)
        return "mfa" if has_four else "kaldi-prob"
    if set(seconds) != {"1"}:
        return "kaldi"
    if any(phone.isdigit() for row in rows for phone in row[2:]):
        raise OptionHelpsError(
            f"{name}: the 1 after each word could be a probability or a phone; "
            "write a probability as 1.0",
            "name the format with --input-format: kaldi-prob or kaldi",
        )
    return "kaldi-prob"
