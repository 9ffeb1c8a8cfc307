PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --constraint constraints.txt --editable

.PHONY: build test lint golden bench fuzz mutants

build: .venv/.runcard
	$(BIN)/runcard build

test: .venv/.test
	$(BIN)/pytest --numprocesses auto --quiet

lint: .venv/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/actionlint .github/workflows/*.yml compiler/starter/files/*.yml

golden: .venv/.test
	RUNCARD_WRITE_GOLDEN=1 $(BIN)/pytest --numprocesses auto --quiet tests/review/test_cases.py tests/review/test_county.py

bench: .venv/.test
	$(BIN)/python -m bench.speed
	$(BIN)/python -m bench.refusals

fuzz: .venv/.test
	RUNCARD_FUZZ_ROUNDS=100000 $(BIN)/pytest --numprocesses auto --quiet tests/test_fuzz.py
	RUNCARD_FUZZ_ROUNDS=3000 $(BIN)/pytest --numprocesses auto --quiet tests/dispatch tests/review tests/checks

# Takes hours. MUTANTS narrows it, as in MUTANTS='compiler.dispatch.solver.*'.
mutants: .venv/.test .venv/.mutants
	RUNCARD_FUZZ_ROUNDS=60 $(BIN)/mutmut run $(MUTANTS)
	$(BIN)/mutmut results

.venv/.runcard: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(INSTALL) .
	@touch $@

.venv/.test .venv/.lint .venv/.mutants: .venv/.%: .venv/.runcard
	$(INSTALL) ".[$*]"
	@touch $@
