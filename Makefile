# The system's own Python comes first: it is an optimised build, which pyenv's is not, and runs take a fifth less.
PYTHON ?= $(shell for name in /usr/bin/python3.11 python3.11 python3; do $$name -c 'import ensurepip' 2>/dev/null && break; done; echo $$name)
OUT ?= out
# Third-party data for the tests and the seeds; docs/validation.md says where it comes from.
export FAIRPREMIUM_SHARED ?= $(abspath ../shared)
VENV := .venv
BIN := $(VENV)/bin
KERNELS := $(shell find python_udfs/fairpremium_udfs/numerics -name "*.py")
# uv is several times faster; pip is the fallback where only pip is set up to reach the registry.
install = @$(BIN)/uv pip install --quiet --compile-bytecode --python $(BIN)/python $(1) || $(BIN)/pip install --quiet $(1)
compile = $(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate pyproject.toml

.PHONY: run quick test pytest test-slow lint bench docs seeds lock setup programs browser postgres latex

run: setup
	$(BIN)/fairpremium run $(if $(INPUT),"$$INPUT",--example simulated) --out "$$OUT" $(ARGS)
export INPUT OUT

# Side by side, since installing, linting and compiling the kernels each use one core.
test:
	$(MAKE) -j3 lint pytest

# For the edit loop: one plain dbt build of the awkward banks with dbt's own tests, and what needs no build.
QUICK := premiums/test_awkward_banks.py premiums/test_solvers.py premiums/test_loan_book.py building/test_data_tests.py \
	studies/test_regressions.py studies/test_dea.py fund/test_fund_cycle.py members/test_learning.py config test_rooms.py \
	inputs/test_supervisors_forms.py bills/test_wrong_scorecards.py
quick: setup $(VENV)/.dev
	$(BIN)/ruff check .
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q -n 2 --dist loadfile --no-loadscope-reorder -m "not slow" $(addprefix tests/python/,$(QUICK))

pytest: setup $(VENV)/.dev $(VENV)/old-duckdb $(VENV)/host/.done programs
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n 2 --dist loadfile --no-loadscope-reorder -m "not slow"

test-slow: setup $(VENV)/.dev $(VENV)/newest $(VENV)/host/.done
	$(BIN)/pytest -n 2 --dist loadfile --no-loadscope-reorder -m slow

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/python tools/lint_sql.py

bench: setup $(VENV)/.dev $(VENV)/merton
	PYTHONPATH=tests/python $(BIN)/python -m benchmarks $(ARGS)

docs: setup
	$(BIN)/python tools/write_docs.py

seeds: setup
	$(BIN)/python tools/write_seeds.py "$$FAIRPREMIUM_SHARED/data/fdic"

# The tools' pins come first, since sqlfluff is stricter than dbt about the packages they share.
lock: $(BIN)/uv
	$(compile) --extra dev -o requirements/dev.txt
	$(compile) -c requirements/dev.txt -o requirements/run.txt
	grep -E '^(duckdb|llvmlite|numba|numpy|pandas|pyarrow|scipy)==' requirements/run.txt \
		| $(subst pyproject.toml,python_udfs/pyproject.toml,$(compile)) requirements/host.in -c - \
		--no-emit-package dbt-core-experimental-parser -o requirements/host.txt

setup: $(VENV)/.kernels

$(BIN)/uv:
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --disable-pip-version-check -r requirements/installer.txt

$(VENV)/.run: requirements/run.txt pyproject.toml | $(BIN)/uv
	@echo "Installing the pinned packages into $(VENV)"
	$(call install,-r requirements/run.txt)
	$(call install,--no-deps -e .)
	@touch $@

$(VENV)/.dev: requirements/dev.txt $(VENV)/.run
	$(call install,-r requirements/dev.txt)
	@touch $@

# numba notices a change to a kernel's own file, but not to one that it calls.
$(VENV)/.kernels: $(KERNELS) $(VENV)/.run
	@echo "Compiling the kernels"
	@find python_udfs -name "*.nb[ci]" -delete
	@$(BIN)/python -m compileall -q src python_udfs
	@$(BIN)/python -m fairpremium_udfs.warm_up
	@touch $@

$(VENV)/old-duckdb: | $(BIN)/uv
	$(call install,--target $@ duckdb==1.1.3)

# Dagster and dbt 1.12, with our functions but not the command. dbt's optional parser would download a binary, and is left out.
$(VENV)/host/.done: requirements/host.txt python_udfs/pyproject.toml | $(BIN)/uv
	@$(BIN)/python -m venv --clear $(@D)
	@$(BIN)/uv pip install --quiet --python $(@D)/bin/python --no-deps -r $< -e python_udfs \
		|| $(@D)/bin/pip install --quiet --no-deps -r $< -e python_udfs
	@touch $@

# Apart from the rest, since it is a benchmark's rival and no dependency.
$(VENV)/merton: | $(BIN)/uv
	$(call install,--target $@ merton==1.0.2)

# One at a time, as apt demands.
programs:
	@for program in browser postgres latex; do MAKEFLAGS= $(MAKE) --no-print-directory $$program; done

browser:
	@command -v chromium chromium-browser google-chrome >/dev/null \
		|| { [ "$$(id -u)" = 0 ] && apt-get update -qq && apt-get install -y -qq chromium >/dev/null; } \
		|| echo "Chromium is not installed, so the browser tests will be skipped."

postgres:
	@ls /usr/lib/postgresql/*/bin/initdb >/dev/null 2>&1 || command -v initdb >/dev/null \
		|| { [ "$$(id -u)" = 0 ] && apt-get update -qq && apt-get install -y -qq --no-install-recommends postgresql >/dev/null; } \
		|| echo "PostgreSQL is not installed, so its tests will be skipped."

latex:
	@command -v pdflatex >/dev/null \
		|| { [ "$$(id -u)" = 0 ] && apt-get update -qq && apt-get install -y -qq --no-install-recommends texlive-latex-base >/dev/null; } \
		|| echo "LaTeX is not installed, so no .tex file will be compiled."

# For one run on the newest Python that is installed here and that dbt supports.
$(VENV)/newest: requirements/run.txt | $(BIN)/uv
	@rm -rf $@
	@for python in $$(ls -r $$HOME/.pyenv/versions/3.1[23]*/bin/python 2>/dev/null) python3.13 python3.12; do \
		$$python -m venv $@ 2>/dev/null && break; done; true
	@if [ -d $@ ]; then \
		$(BIN)/uv pip install --quiet --python $@/bin/python -r requirements/run.txt \
		|| $@/bin/pip install --quiet -r requirements/run.txt; \
	else echo "No Python newer than 3.11 is installed, so its test will be skipped."; fi
