import lafal
from lafal.cli import main

LEXICON = "papa\t/ˈpapa/\npapá\t/paˈpa/\nmapa\t/ˈmapa/\nmamá\t/maˈma/\n"


def test_stress_is_learned_only_on_request(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "lex.txt").write_text(LEXICON)
    (tmp_path / "own.txt").write_text("pampa\t/ˈpampa/\n")
    main(["train", "lex.txt", "--engine", "pnnr", "-o", "plain"])
    assert "its stress is dropped; --keep-stress" in capsys.readouterr().err
    assert lafal.load("plain").info()["phones"] == ["a", "m", "p"]

    main(["train", "lex.txt", "--engine", "pnnr", "-o", "kept", "--keep-stress"])
    assert "stress" not in capsys.readouterr().err
    model = lafal.load("kept", lexicon="own.txt")
    assert model.phonemize("papa papá pampa", stress=True) == "pˈapa papˈa pˈampa"
    assert model.phonemize("papa papá pampa") == "papa papa pampa"
    in_python = lafal.train("lex.txt", engine="pnnr", keep_stress=True)
    assert in_python.phonemize("mamá", stress=True) == "mamˈa"


def test_asking_for_stress_that_the_lexicon_lacks_is_reported(tmp_path, caplog):
    (tmp_path / "lex.txt").write_text(LEXICON.replace("ˈ", ""))
    lafal.train(tmp_path / "lex.txt", engine="pnnr", keep_stress=True)
    assert "no stress mark" in caplog.text
