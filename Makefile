PYTHON ?= python3
BIN := .venv/bin
DEMO ?= demo

.PHONY: install demo test quick lint types sql reproduction docs lock

install: .venv/installed

.venv/installed: pyproject.toml requirements.lock
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint requirements.lock --editable '.[dev]'
	$(BIN)/python -m compileall -q analysis bottomfish dagster_project expectations methods reports warehouse
	touch $@

demo: install
	$(BIN)/bottomfish demo $(DEMO)

test: install
	$(BIN)/pytest -n 2 --dist loadfile --no-loadscope-reorder

quick: install
	$(BIN)/pytest -n 2 --dist loadfile -m 'not slow'

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports
	$(MAKE) --jobs 2 types sql

types: install
	$(BIN)/mypy

sql: install
	$(BIN)/sqlfluff lint dbt

reproduction: install
	rm -rf build/reproduction
	$(BIN)/bottomfish demo --full build/reproduction
	$(BIN)/python -m benchmarks.reproduction build/reproduction

docs: install
	$(BIN)/python -m docs.settings_reference
	rm -rf build/dictionary
	$(BIN)/bottomfish init build/dictionary
	$(BIN)/bottomfish assess -w build/dictionary
	$(BIN)/python -m reports.dictionary build/dictionary > docs/data-dictionary.md
	$(BIN)/python -m tests.compatibility.surface build/dictionary

lock:
	$(BIN)/pip freeze --exclude-editable > requirements.lock
