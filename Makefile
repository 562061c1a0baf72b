# Each target sets up what it needs in .venv. PYTHON must be 3.11 or newer.
PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
TARDYGEN := $(BIN)/tardygen
LINKS := $(VENV)/links
SUITE ?= hard
DEMO := build/demo
COMPILE := $(BIN)/python -m compileall -q api converters formats pipelines

QUICK_TESTS := $(addprefix tests/,test_stored.py test_promises.py pipelines/test_portable.py \
  formats/test_integers.py formats/test_scheduling.py converters/test_proof_rules.py)

.PHONY: demo test test-quick mutation lint links format bench bench-solvers bench-hardness bench-proving bench-ladder bench-controls bench-challenge hardness-plot dataset clean
.DELETE_ON_ERROR:

demo: $(VENV)/installed
	@mkdir -p $(DEMO)
	$(TARDYGEN) read examples/johnson4-2-2.clq -k 3 -o $(DEMO)/johnson.psi
	$(TARDYGEN) reduce $(DEMO)/johnson.psi --encoding tight | $(TARDYGEN) write --meta $(DEMO)/johnson.meta -o $(DEMO)/johnson.pwd
	$(TARDYGEN) solve $(DEMO)/johnson.pwd -o $(DEMO)/johnson.sol
	$(TARDYGEN) check $(DEMO)/johnson.pwd $(DEMO)/johnson.sol --meta $(DEMO)/johnson.meta --graph $(DEMO)/johnson.psi
	@echo "The vertices above are a clique, recovered from the schedule. The benchmark file is $(DEMO)/johnson.pwd"

test: $(VENV)/installed-dev links
	@$(COMPILE)
	$(BIN)/python -m pytest -n auto --dist worksteal $(PYTEST_FLAGS)

# Without the solvers, which a new Python may not have yet.
test-quick: $(VENV)/installed
	$(BIN)/python -m pip install --quiet pytest pytest-xdist hypothesis
	PYTHONWARNINGS=error $(BIN)/python -m pytest -n auto -W error $(QUICK_TESTS)

mutation: $(VENV)/installed-dev
	$(BIN)/python -m pip install --quiet 'mutmut>=3.10'
	$(BIN)/python tests/mutation.py $(PACKAGES)

lint: $(VENV)/installed-dev links
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	MYPYPATH=$(LINKS) $(BIN)/mypy -p tardygen
	$(BIN)/pyright

# mypy, pyright and editors cannot follow the install-time renaming of folders, so they get links.
links: | $(BIN)/python
	@rm -rf $(LINKS) && mkdir -p $(LINKS)/tardygen
	@cd $(LINKS)/tardygen && ln -s ../../../api/*.py ../../../converters ../../../formats ../../../pipelines .

format: $(VENV)/installed-dev
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .

# An installed package has its bytecode, so start-up is measured with it.
bench: $(VENV)/installed
	$(BIN)/python -m pip install --quiet igraph highspy ortools
	$(COMPILE)
	$(BIN)/python benchmarks/speed.py $(BENCH_FLAGS)

bench-solvers: $(VENV)/installed-dev
	PATH="$(CURDIR)/$(BIN):$$PATH" $(BIN)/python benchmarks/solvers.py $(BENCH_FLAGS)

bench-hardness: $(VENV)/installed
	$(BIN)/python benchmarks/hardness.py $(BENCH_FLAGS)

bench-proving: $(VENV)/installed-dev
	$(BIN)/python benchmarks/proving.py $(BENCH_FLAGS)

bench-ladder: $(VENV)/installed-dev
	$(TARDYGEN) build $(SUITE) -o build/$(SUITE)
	$(BIN)/python benchmarks/ladder.py build/$(SUITE)

bench-controls: $(VENV)/installed-dev
	$(BIN)/python benchmarks/controls.py $(BENCH_FLAGS)

bench-challenge: $(VENV)/installed
	$(BIN)/python benchmarks/challenge.py $(BENCH_FLAGS)

hardness-plot: $(VENV)/installed-dev
	$(TARDYGEN) build examples/distinct.yaml -o build/distinct
	$(BIN)/python benchmarks/hardness_plot.py docs/hardness.svg

dataset: $(VENV)/installed
	$(TARDYGEN) build examples/standard.yaml -o build/standard

clean:
	rm -rf build dist

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit("tardygen needs Python 3.11 or newer: set PYTHON" if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	@$(COMPILE)
	@touch $@

$(VENV)/installed-dev: $(VENV)/installed
	$(BIN)/python -m pip install --quiet --editable '.[dev,cluster,plot,solvers]'
	@touch $@
