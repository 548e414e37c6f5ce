PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready
NEURAL := .venv/.neural

.PHONY: run test lint install model spark-check

run: $(READY)
	@echo "Mereka sedang bermain di pantai." | tee /dev/stderr | $(BIN)/lafal phonemize

test: $(NEURAL)
	$(BIN)/pytest -q

# Against real HDFS, S3 and Spark servers, on loopback. PART picks one; see docs/spark.md.
spark-check: $(READY)
	$(BIN)/pytest integration -q -rP -k "$(PART)"

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict

install: $(READY)

model: $(READY)
	$(BIN)/python scripts/bundled_model/build.py
	$(BIN)/python scripts/bundled_model/english.py
	$(BIN)/python scripts/bundled_model/foreign.py

$(READY): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable ".[dev]"
	@touch $@

# PyTorch is large, so only the tests install it.
$(NEURAL): $(READY)
	$(BIN)/pip install --quiet --editable ".[neural]"
	@touch $@
