import lafal


def test_words_keep_their_case_and_their_given_points(lafal_command):
    expected = {
        "berangin": "berangin\tber.a.ngin",
        "MEREKA": "MEREKA\tME.RE.KA",
        "Kafé": "Kafé\tKa.fé",
        "İni": "İni\tİ.ni",
        "anak-anak": "anak-anak\ta.nak-a.nak",
        "be.rang.in": "berangin\tbe.rang.in",
        "கொடி": "கொடி\tகொடி",
        "ba" * 500: "ba" * 500 + "\t" + "ba" * 500,
    }
    run = lafal_command("syllabify", stdin="\n".join(expected))
    assert run.stdout.splitlines() == list(expected.values())


def test_a_table_brings_its_own_points(lafal_command, tmp_path):
    (tmp_path / "in.csv").write_text("word,syllables\nberangin,be.ra.ngin\nsatu,\n")
    assert lafal_command("syllabify", "in.csv").stdout == "berangin\tbe.ra.ngin\nsatu\tsa.tu\n"


def test_another_script_is_refused(lafal_command):
    run = lafal_command("syllabify", stdin="கொடி\n")
    assert run.returncode == 1
    assert "no Latin letters" in run.stderr


def test_python_splits_as_the_command_does():
    assert lafal.syllabify(["Berangin", "pan.ta.i", ""]) == ["Ber.a.ngin", "pan.ta.i", ""]
    assert lafal.syllabify("pantai") == ["pan.tai"]
    assert lafal.syllabify([]) == []
