PYTHON ?= python3
BIN := .venv/bin
DEMO ?= demo

.PHONY: install demo test lint reproduction docs lock

install: .venv/installed

.venv/installed: pyproject.toml requirements.lock
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint requirements.lock --editable '.[dev]'
	touch $@

demo: install
	$(BIN)/bottomfish demo $(DEMO)

test: install
	$(BIN)/pytest -n 2 --dist loadfile

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/sqlfluff lint --processes 2 dbt
	$(BIN)/lint-imports

reproduction: install
	$(BIN)/bottomfish demo --full build/reproduction
	$(BIN)/python -m benchmarks.reproduction build/reproduction

lock:
	$(BIN)/pip freeze --exclude-editable > requirements.lock
