# Each target sets up .venv first. On Windows, use the pip commands of the README.
PYTHON ?= python3
BIN := .venv/bin
EXAMPLE ?= urban
FLOORS := .venv-floors
# No compiled kernel, no figure and no PDF.
QUICK := tests/notation tests/language tests/files/test_decoding.py tests/files/test_publishing.py \
	tests/study tests/exchange/sheets tests/core/test_queue.py tests/core/esd \
	tests/core/new_energy
WITH_LIBRARIES := tests/scripting tests/building/test_starting.py tests/cli/test_watching.py \
	tests/core/test_compiled.py tests/core/test_kernel_cache.py tests/work \
	tests/figures/test_style.py tests/document/test_formats.py

.PHONY: report test test-quick test-floors lint pango chromium

report: pango
	$(BIN)/reportgen build inputs/$(EXAMPLE)/study.yaml

test: pango
	$(BIN)/pytest -q -n 2 --dist loadfile

test-quick: .venv/installed
	$(BIN)/pytest -q -x $(QUICK)

# Each library at the oldest version that pyproject.toml allows.
test-floors:
	$(PYTHON) -m venv --clear $(FLOORS)
	sed -nE 's/^    "([a-z0-9.-]+)>=([0-9.]+).*/\1==\2/p' pyproject.toml > $(FLOORS)/floors.txt
	$(FLOORS)/bin/pip install --quiet -c $(FLOORS)/floors.txt -e ".[docx]" hypothesis joblib pytest
	NUMBA_CACHE_DIR=$(FLOORS)/kernels $(FLOORS)/bin/pytest -q $(QUICK) $(WITH_LIBRARIES)

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

pango: .venv/installed
	@$(BIN)/python tools/pango.py

chromium: .venv/installed
	@$(BIN)/python tools/chromium.py

.venv/installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(0 if sys.version_info >= (3, 11) else "Python 3.11 or later is needed: make PYTHON=python3.12")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check -c constraints.txt -e ".[dev]"
	touch $@
