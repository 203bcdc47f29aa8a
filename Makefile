# Each target sets up .venv first. On Windows, use the pip commands of the README.
PYTHON ?= python3
BIN := .venv/bin
EXAMPLE ?= urban

.PHONY: report test lint pango

report: pango
	$(BIN)/reportgen build inputs/$(EXAMPLE)/study.yaml

test: pango
	$(BIN)/pytest -q -n 2 --dist loadfile

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

pango: .venv/installed
	@$(BIN)/python tools/pango.py

.venv/installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(0 if sys.version_info >= (3, 11) else "Python 3.11 or later is needed: make PYTHON=python3.12")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --no-compile --disable-pip-version-check -c constraints.txt -e ".[dev]"
	touch $@
