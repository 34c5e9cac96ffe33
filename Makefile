PYTHON ?= python3
BIN := .venv/bin
export PATH := $(CURDIR)/$(BIN):$(PATH)

.PHONY: book lab test test-site lint notebooks bench requirements

book: .venv/installed
	$(BIN)/jupyter-book build book --all --warningiserror --keep-going

test: .venv/installed
	$(BIN)/pytest --nbval

# Jupyter runs the players' scripts only in a notebook that it trusts.
lab: .venv/lab
	$(BIN)/jupyter trust book/*.ipynb
	$(BIN)/jupyter lab book/index.ipynb --KernelManager.transport_encryption=auto \
	  $(if $(filter 0,$(shell id -u)),--allow-root) $(ARGS)

test-site: book .venv/lab
	$(BIN)/pytest -m site tests/test_site.py tests/test_lab.py

lint: .venv/installed
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/check-jsonschema --builtin-schema vendor.github-workflows .github/workflows/book.yml
	$(BIN)/check-jsonschema --builtin-schema vendor.citation-file-format CITATION.cff

notebooks: .venv/installed
	$(BIN)/python book/_ext/run_chapters.py book/*.ipynb

# A library that will not install is skipped by the script.
bench: .venv/installed
	-$(BIN)/pip install --quiet -e ".[bench]"
	$(BIN)/python benchmarks/run.py $(if $(PHAT),--phat $(PHAT)) $(ARGS)

requirements: .venv/installed
	$(BIN)/pip install --quiet uv
	{ echo "# Generated from pyproject.toml by 'make requirements'."; echo "-e ."; \
	  $(BIN)/uv pip compile --quiet pyproject.toml --extra book --extra dev --universal \
	    --python-version 3.11 --no-header --no-annotate; } > .venv/requirements.txt
	mv .venv/requirements.txt requirements.txt

.venv/installed: requirements.txt pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet -r requirements.txt
	touch $@

.venv/lab: .venv/installed
	$(BIN)/pip install --quiet -r requirements.txt -e ".[lab]"
	mkdir -p .venv/share/jupyter/lab/settings
	cp book/kit/lab.json .venv/share/jupyter/lab/settings/overrides.json
	touch $@
