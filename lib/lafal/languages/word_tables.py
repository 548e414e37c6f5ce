"""Word lists, kept as TSV files beside the rules that read them."""

from pkgutil import get_data

from lafal.errors import LafalError

Table = dict[str, str]


def read_tables(package: str, file: str) -> dict[str, Table]:
    """Each list of a file by its name, from what is written to what is spoken.

    After the header, a row holds a list's name, written forms with spaces between, and, unless the
    list only gathers words, how they are spoken. A row that begins with `#` is a note.
    """
    tables: dict[str, Table] = {}
    rows = (get_data(package, file) or b"").decode().splitlines()
    for number, row in enumerate(rows[1:], 2):
        if not row.strip() or row.startswith("#"):
            continue
        name, written, spoken, rest = f"{row}\t\t\t".split("\t", 3)
        table, forms = tables.setdefault(name, {}), dict.fromkeys(written.split(), spoken.strip())
        if rest.strip() or not forms:
            cause = "expected a list's name, written forms and spoken words, with tabs between"
            raise LafalError(f"{file} of {package}, line {number}: {cause}")
        if repeated := table.keys() & forms:
            raise LafalError(f"{file} of {package}, line {number}: {min(repeated)!r} comes twice")
        table.update(forms)
    return tables
