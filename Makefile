PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready
NEURAL := .venv/.neural

.PHONY: run test test-spark test-rest lint install model sanitize spark-check

run: install
	@echo "Mereka sedang bermain di pantai." | tee /dev/stderr | $(BIN)/lafal phonemize

# Spark's tests take as long as all the others, so the two run side by side.
test: $(NEURAL) install
	@$(MAKE) --no-print-directory -j2 test-spark test-rest

test-spark:
	$(BIN)/pytest -q tests/spark

test-rest:
	$(BIN)/pytest -q --ignore tests/spark

# Against real HDFS, S3 and Spark servers, on loopback. PART picks one; see docs/spark.md.
spark-check: install
	$(BIN)/pytest integration -q -rP -k "$(PART)"

# The native modules' tests under AddressSanitizer and UBSan, and so many seconds of fuzzing.
FUZZ_SECONDS ?= 600
sanitize: $(NEURAL) install
	$(BIN)/python scripts/sanitize.py $(FUZZ_SECONDS)

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	PATH="$(BIN):$$PATH" cython-lint $$(find lib -name "*.pyx" -o -name "*.pxd")
	$(BIN)/mypy --strict

# Also rebuilds the native modules whose source has changed.
install: $(READY)
	@$(BIN)/python scripts/build_native.py

model: install
	$(BIN)/python scripts/bundled_model/build.py
	$(BIN)/python scripts/bundled_model/english.py
	$(BIN)/python scripts/bundled_model/foreign.py
	$(BIN)/python scripts/build_native.py

$(READY): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable ".[dev]"
	@command -v $(CC) >/dev/null || $(BIN)/pip install --quiet ziglang
	@touch $@

# PyTorch is large, so only the tests install it.
$(NEURAL): $(READY)
	$(BIN)/pip install --quiet --editable ".[neural]"
	@touch $@
