import re
from html.parser import HTMLParser
from itertools import product

import pytest

from lafal import analysis
from lafal.analysis.report import write_report

PNNR = '[[method]]\nengine = "pnnr"\n'
MARKUP = r"<blink>$\frac$&amp;"
TAMIL = {
    "".join(letters): " ".join([*letters[:2], MARKUP if at % 3 else "a"])
    for at, letters in enumerate(product("கடபம", repeat=3))
}


class Page(HTMLParser):
    def __init__(self, folder):
        super().__init__()
        self.tags, self.links, self.texts = [], [], []
        self.source = write_report(folder).read_text("utf-8")
        self.feed(self.source)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.links += [value for name, value in attributes if name.endswith(("src", "href"))]

    def handle_data(self, data):
        self.texts.append((self.tags[-1] if self.tags else None, data.strip()))

    def within(self, tag):
        return [text for own, text in self.texts if own == tag and text]


def test_users_text_stays_text_in_tables_and_plots(results):
    methods = f"{PNNR}name = '_{MARKUP}'\ngrid.k = [1, 3]\ngrid.filter = [true, false]\n{PNNR}"
    folder = results(f"folds = 2\n{methods}", TAMIL | {f"{MARKUP}": "k a"})
    page = Page(folder)

    assert "blink" not in page.tags and page.tags.count("script") == 1
    assert all(link.startswith(("#", "data:")) for link in page.links)
    assert not re.search(r"url\((?!#)|@import", page.source)
    drawn = page.within("text")
    assert drawn.count(f"_{MARKUP}") == 2 and MARKUP in drawn  # an axis, a legend; a class
    assert {"k", "filter", "True", "False"} <= set(drawn)
    assert f"_{MARKUP} were chosen on the same folds" in " ".join(page.within("p"))

    predictions = analysis.read_predictions(folder)
    wrong = predictions["word"][predictions["edits"] > 0].tolist()
    assert MARKUP in wrong and set(wrong) <= set(page.within("td"))
    assert page.source.count('<td class="reference">') == len(wrong)
    assert Page(folder).source == page.source


def test_one_faultless_setting_without_syllables_still_makes_a_page(results):
    lexicon = {"".join(word): " ".join(word) for word in product("ab", repeat=4)}
    page = Page(results(f"folds = 2\n{PNNR}noise.test = [5]", lexicon))
    assert page.within("h2") == ["Methods", "Errors", "Every trial"]
    assert "Every word is right." in page.within("p")
    assert "same folds" not in page.source and "nan" not in page.within("td")


def test_curves_show_each_fold_and_their_total(results):
    folder = results(f"folds = 3\n{PNNR}grid.k = [5, 1, 3]\ngrid.c = [0, 3]", TAMIL)
    scores = analysis.read_scores(folder)
    best_c = scores["c"][scores["chosen"]].iloc[0]
    along = scores[scores["c"] == best_c].sort_values(["k", "fold"])
    totals = along.groupby("k")[["edits", "phones"]].sum()

    by_k, by_c = analysis.plot_curves(scores).axes

    assert (by_k.get_xlabel(), by_c.get_xlabel()) == ("k", "c")
    *folds, total, _ = by_k.lines
    assert [list(line.get_ydata()) for line in folds] == list(
        along.groupby("fold")["per"].agg(list)
    )
    assert list(total.get_xdata()) == [1, 3, 5]
    assert list(total.get_ydata()) == pytest.approx(list(100 * totals["edits"] / totals["phones"]))
