from pathlib import Path

from pocketsphinx import Decoder

import lafal
from lafal.cli import main

LEXICON = {"bat": "B AE T", "tab": "T AE B", "bit": "B IH T", "tib": "T IH B"}
MISREAD = ["<s>", "</s>", "<sil>", "bat(noun)", "tab(2)", "##bat", ";;bat"]
UNUSUAL = ["(bat)", "b(a)t", "#bat", "<unk>"]


def test_pocketsphinx_finds_every_entry_that_we_write(capsys):
    lafal.train(LEXICON, engine="pnnr").save("model")
    own = [*(f"{word}\tT\n" for word in MISREAD + UNUSUAL), "bat\tB AE T\n", "bat\tB AA T\n"]
    Path("own.tsv").write_text("".join(own))
    Path("words.txt").write_text("\n".join(["bat", "tat", *MISREAD, *UNUSUAL]))
    command = "pronounce words.txt -m ./model --lexicon own.tsv --nbest 2 --format cmudict -o out"
    main(command.split())
    assert f"{len(MISREAD)}, such as '<s>'" in capsys.readouterr().err

    entries = dict(line.split(" ", 1) for line in Path("out").read_text().splitlines())
    assert entries.keys() == {"bat", "bat(2)", "tat", *UNUSUAL}
    decoder = Decoder(dict="out", lm=None, loglevel="FATAL")
    assert {word: decoder.lookup_word(word) for word in entries} == entries
