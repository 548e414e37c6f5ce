"""Our rows and ids, through Piper's own code."""

import csv
import json
from pathlib import Path

import pytest
from piper.phoneme_ids import DEFAULT_PHONEME_ID_MAP, phonemes_to_ids

import lafal
from lafal.cli import main
from lafal.model.bundled import _BUNDLED

SPEECH = {
    "id": "Khusus syarat: nyanyi, cuci baju di pantai, saat 25% piñata",
    "en": "The judge's thirty yellow birds measure 2 church things",
    "ta": "அவர்கள் பச்சை ஜன்னல் வழியே ஐந்து ஃபோன் பார்த்தார்கள்",
}
ODD = ["", '"{}!" 😀 <b> a_b ^ $ www.a.com 中', "({})… — ya?"]


def manifest_for(model):
    speech = SPEECH[model[:2]]
    texts = [speech, *(line.format(speech) for line in ODD)]
    Path("metadata.csv").write_text("".join(f"{n:03}.wav|{text}\n" for n, text in enumerate(texts)))


def rows_of(*options, source=("metadata.csv", "--column", "2")):
    main(["phonemize", *source, "-o", "rows.csv", "--overwrite", *options])
    lines = Path("rows.csv").read_text().splitlines()
    rows = [line.split("|") for line in lines]
    assert list(csv.reader(lines, delimiter="|")) == rows
    return rows


def check_ids(id_map, map_options, *options):
    spoken = rows_of("--format", "piper", *options)
    numbered = rows_of("--format", "piper-ids", *map_options, *options)
    assert (
        [row[0] for row in spoken]
        == [row[0] for row in numbered]
        == [f"00{n}.wav" for n in range(4)]
    )
    assert len(spoken[0][1]) > 30
    for (_, phonemes), (_, _, ids) in zip(spoken, numbered, strict=True):
        phonemes = phonemes.removeprefix(" ")
        theirs = phonemes_to_ids(list(phonemes), id_map)
        assert len(theirs) == 2 * len(phonemes) + 3, "Piper skipped a symbol"
        assert theirs == list(map(int, ids.split()))


@pytest.mark.parametrize("model", _BUNDLED)
def test_a_new_voice_gets_the_ids_that_we_write(model, capsys):
    options = ["-m", model, *["--stress"] * (model[:2] != "ta")]
    main(["info", "--piper-map", *options])
    id_map = json.loads(capsys.readouterr().out)
    assert all(id_map[symbol] == DEFAULT_PHONEME_ID_MAP[symbol] for symbol in "_^$ ")
    manifest_for(model)
    check_ids(id_map, [], *options)


@pytest.mark.parametrize("model", [name for name in _BUNDLED if "roman" not in name])
def test_a_voice_trained_on_espeak_knows_every_symbol(model):
    stress = model[:2] != "ta"
    assert set(lafal.load(model).symbols(symbols="espeak", stress=stress)) <= {
        *DEFAULT_PHONEME_ID_MAP
    }
    Path("voice.onnx.json").write_text(json.dumps({"phoneme_id_map": DEFAULT_PHONEME_ID_MAP}))
    manifest_for(model)
    options = ["-m", model, "--symbols", "espeak", *["--stress"] * stress]
    check_ids(None, ["--id-map", "voice.onnx.json"], *options)


@pytest.mark.parametrize(
    ("text", "options", "row"),
    [
        ("client_id\tpath\ttext\nx\ta.mp3\tDua\n", [], ["a.mp3"]),
        ('{"n": 1, "audio_filepath": "a.wav", "text": "Dua"}', [], ["a.wav"]),
        ("007 Dua\n", ["--input-format", "kaldi"], ["007"]),
        ("a|ani|Dua\n", ["--column", "3", "--id-column", "1", "--id-column", "2"], ["a", "ani"]),
    ],
)
def test_any_manifest_gives_rows_that_start_with_its_recordings(text, options, row):
    Path("in.tsv").write_text(text)
    assert rows_of("--format", "piper", *options, source=["in.tsv"]) == [[*row, "dua"]]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("text\ndua\n", [], "which the input lacks"),
        ("id,text\na|b,dua\n", [], "cannot start a row"),
        ("id,text\na,dua\n", ["--id-column", "wav"], "unknown column 'wav'"),
        ("id,text\na,dua\n", ["--phone-separator", "_"], "Piper reserves '_'"),
        ("id,text\na,dua\n", ["--id-map", "map.json"], "lacks 'u' (U+0075)"),
        ("id,text\na,dua\n", ["--id-map", "in.csv"], "is no id map"),
    ],
)
def test_what_piper_would_misread_is_refused(text, options, message, capsys):
    Path("in.csv").write_text(text)
    Path("map.json").write_text('{"_": 0, "^": 1, "$": 2, "d": 3}')
    with pytest.raises(SystemExit):
        rows_of("--format", "piper-ids", *options, source=["in.csv"])
    assert message in capsys.readouterr().err and not Path("rows.csv").exists()
