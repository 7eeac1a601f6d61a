# Each target sets up what it needs in .venv. Windows has no make: the README gives the commands.
PYTHON ?= python3
BIN := .venv/bin

WEB := clients/web

.PHONY: demo demo-web web test test-web lint lint-web docs bench

demo: .venv/installed
	$(BIN)/foveatag demo --eeg thielen2021

# Needs no Node, since the package ships the page. Its last line is JSON.
demo-web: .venv/installed-browser
	@$(BIN)/python -m benchmarks.web

web: $(WEB)/node_modules/.package-lock.json

test: .venv/installed-dev
	$(BIN)/python -m pytest -n auto --maxprocesses 4 --dist loadfile -q -rs --ignore tests/clients

# The browser's tests, and those of the Unity package under Mono.
test-web: web .venv/installed-dev
	cd $(WEB) && npm test
	$(BIN)/python -m pytest -n 2 --dist loadfile -q -rs tests/clients

lint-web: web
	cd $(WEB) && npm run lint

docs: .venv/installed-dev
	NO_MKDOCS_2_WARNING=1 $(BIN)/mkdocs build --strict

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/installed-peers
	$(BIN)/python -m benchmarks

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/installed-browser: .venv/installed
	$(BIN)/python -m pip install --quiet "selenium>=4.27"
	touch $@

$(WEB)/node_modules/.package-lock.json: $(WEB)/package-lock.json
	cd $(WEB) && npm ci --ignore-scripts --no-audit --no-fund

# The version of torch that the tests are run with comes first, so that the extra takes no other.
.venv/installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet torch==2.13.0
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@

.venv/installed-peers: .venv/installed-dev
	$(BIN)/python -m pip install --quiet --editable ".[peers]"
	touch $@
