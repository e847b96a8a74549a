# `make replicate` and `make test` need only Python 3.11 or later. They build .venv first.
# Options for Snakemake or pytest go in ARGS:  make replicate CONFIG=data=../surveys ARGS=gs

PYTHON ?= python3
CORES ?= all
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --disable-pip-version-check --no-deps --no-compile
# Every job starts a Python of its own, which is slow without bytecode. A few packages ship files
# that are not meant to compile, hence the `|| true`.
COMPILE := $(BIN)/python -W ignore -m compileall -qq -j 0 -x '/site-packages/.*/tests/' .venv/lib workflow/incomerisk || true

.PHONY: replicate reference test lint install install-dev readme pins
.DELETE_ON_ERROR:

replicate: install
	$(BIN)/incomerisk run $(ARGS) --cores $(CORES) --rerun-incomplete --config scale=quick $(CONFIG)

# The full replication in one run, which resumes:  make reference CONFIG=data=../surveys
# It is stored in results/reference/, with the benchmark, and the docs' tables are written from it.
RESULTS ?= results
FULL = --rerun-incomplete --keep-going --config scale=full results="$(RESULTS)" $(CONFIG)
reference: install-dev
	$(if $(findstring data=,$(CONFIG)),,$(error name the real surveys: make reference CONFIG=data=FOLDER))
	$(BIN)/incomerisk run --cores $(CORES) $(FULL)
	$(BIN)/incomerisk run --cores 1 $(FULL) -- benchmark
	$(BIN)/incomerisk store "$(RESULTS)"

test: install-dev
	$(BIN)/python -m pytest -n 2 --dist loadgroup --durations=10 $(ARGS)

lint: install-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/snakefmt --check Snakefile rules
	$(BIN)/snakemake --lint

install: .venv/installed
install-dev: .venv/installed-dev

.venv/installed: envs/requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed; name one with PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(PIP) -r envs/requirements.txt
	$(PIP) --editable .
	$(COMPILE)
	@touch $@

.venv/installed-dev: envs/requirements-dev.txt .venv/installed
	$(PIP) -r envs/requirements-dev.txt
	$(COMPILE)
	@touch $@

# Rewrite the list of exhibits from their declarations.
readme: install
	$(BIN)/snakemake --cores 1 --quiet all -- index_exhibits
	cp results/work/exhibit_index.md docs/exhibits.md

# Bring envs/ into line with pyproject.toml. Needs uv; add ARGS=--upgrade for newer versions.
UV_COMPILE = uv pip compile pyproject.toml --quiet --universal --python-version 3.11 --no-header --no-annotate $(ARGS)
pins:
	$(UV_COMPILE) --extra dev --output-file envs/requirements-dev.txt
	$(UV_COMPILE) --constraint envs/requirements-dev.txt --output-file envs/requirements.txt
	{ sed '/- pip:/q' envs/environment.yaml; sed 's/.*/      - "&"/' envs/requirements.txt; } > envs/environment.new
	mv envs/environment.new envs/environment.yaml
