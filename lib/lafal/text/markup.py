"""What `--markup` finds in text: pronunciations that are written inline, and tags."""

import re

# Whatever can fail after a repetition has a bound, or a long line would take quadratic time.
MARKUP = re.compile(
    r"""\[(?P<word>[^\[\]\n]{1,200})\]\(/(?P<phones>[^/\n]{1,1000})/\)  # [word](/p h o n e s/)
      | \[\[(?P<raw>[^\[\]\n]{1,2000})\]\]                             # [[phonemes]]
      | </?(?:[^\W\d]|!--)[^<>\n]{0,1000}>                             # <unk>, <a href="...">
      | <[0-9:]{5,9}\.[0-9]{3}>                                        # <00:01.500>, in WebVTT
      | (?<!\x1b)\[[^\W\d][^\[\]\n]{0,60}\]                            # [noise]
      | \{(?:[^\W\d]|\\)[^{}\n]{0,60}\}                                # {breath}, {\an8}
      | (?<!\S)![A-Z]{3,20}(?!\S)                                      # !SIL
    """,
    re.VERBOSE,
)


def masked(line: str) -> str:
    """The line at its own length, with no space or letter left inside its markup."""
    return MARKUP.sub(lambda found: "\0" * len(found[0]), line)
