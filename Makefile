PYTHON ?= python3
VENV ?= .venv
MARKS ?= not slow
BIN = $(VENV)/bin
unexport PYTHONDONTWRITEBYTECODE  # the tests start hundreds of processes, and each would compile

.PHONY: run test lint bench

run: $(VENV)/has-run
	$(BIN)/smt run

test: $(VENV)/has-test
	$(BIN)/pytest -n auto --dist loadfile -m "$(MARKS)"

lint: $(VENV)/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(VENV)/has-bench
	$(BIN)/python -m benchmarks

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/has-run: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -e .
	touch $@

$(VENV)/has-%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -e ".[$*]"
	touch $@
