from pathlib import Path

import nbformat
from nbclient import NotebookClient

ROOT = Path(__file__).parents[2]


def test_the_notebook_runs_on_a_small_quick_study(tmp_path, lafal_command):
    quick = (ROOT / "conf" / "quick.toml").read_text("utf-8")
    (tmp_path / "small.toml").write_text(quick.replace("sample = 6000", "sample = 600"), "utf-8")
    done = lafal_command("experiment", "small.toml", "-o", "results", "--jobs", "1")
    assert done.returncode == 0, done.stderr
    page = (tmp_path / "results" / "report.html").read_text("utf-8")
    assert "A sample of 600 words in 3 folds" in page and "points moved (%)" in page

    notebook = nbformat.read(ROOT / "notebooks" / "error_analysis.ipynb", as_version=4)
    path, _, *cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert path.source.startswith("RESULTS = ") and "\n" not in path.source
    path.source = f"RESULTS = {str(tmp_path / 'results')!r}"
    NotebookClient(notebook, timeout=300).execute()

    outputs = [output for cell in cells for output in cell.outputs]
    assert all(cell.outputs for cell in cells)
    assert [output.text for output in outputs if output.output_type == "stream"] == []
    assert sum("image/svg+xml" in output.data for output in outputs) == 4
