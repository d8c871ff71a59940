PYTHON ?= python3
MAX_N ?= 64
BIN := .venv/bin
SUDINT := $(BIN)/sudint
FRESH := build/verify-all
ATLAS := build/atlas.html
FOUR_SQUARES := --squares 4 --max-n 35
LOWEST := build/lowest
WINDOWS := build/windows
PIP := -m pip install --quiet --disable-pip-version-check
WINDOWS_VERSION := 3.11
PIP_FOR_WINDOWS := $(PIP) --target $(WINDOWS)/Lib/site-packages --no-compile \
	--platform win_amd64 --python-version $(WINDOWS_VERSION) --only-binary=:all:
WINE_PYTHON := bash tools/wine_python.sh $(WINDOWS)
IN_FORMAL = $(MAKE) --no-print-directory -C formal PYTHON="$(PYTHON)"
## The path of a program, if any. Before 4.3, make starts no shell for this without the redirection.
found = $(shell command -v $(1) 2> /dev/null)

# Several targets build the same files in formal/. Each uses every core by itself.
.NOTPARALLEL:

.PHONY: verify-all atlas atlas-picture check check-slow test test-lowest lint cross-check bench fuzz system-packages
.PHONY: large-proofs prove prove-three prove-all verified-checker check-verified coqchk coqchk-three test-formal install-coq test-windows install-wine
.PHONY: certificates basis table census directions cubes two-orders grids identities encodings

## Rebuild the basis and the table from nothing, check them, and compare with the stored table.
verify-all: .venv/.installed
	$(main-job)

define main-job
	rm -rf $(FRESH)
	$(SUDINT) basis --out $(FRESH)/basis
	$(SUDINT) table --max-n $(MAX_N) --basis $(FRESH)/basis --out $(FRESH)/table \
		--expect certificates/table/table.csv
	$(SUDINT) census 5 --distinct --out $(FRESH)/census > $(FRESH)/census.txt
	$(SUDINT) report $(FRESH)/table $(FRESH)/census --out $(FRESH)/report.html
endef

## One page that shows all the stored results.
atlas: .venv/.installed
	mkdir -p build
	$(SUDINT) report certificates --out $(ATLAS)

## The README's picture of it.
atlas-picture: atlas .venv/.installed-dev
	$(BIN)/python -m tools.screenshot $(ATLAS) 'board=3x3&t=70' docs/pictures/atlas.png

## Check the stored certificates again, with no solver and nothing to install.
check:
	$(call require-python)
	$(PYTHON) -m tools.audit

## The three spectra that take seconds to check, and that `make check` leaves out.
check-slow:
	$(call require-python)
	$(PYTHON) -I sudint_sat/checker.py certificates/slow

test: .venv/.installed-dev
	$(BIN)/python -m compileall -q sudint_sat
	$(BIN)/pytest -n auto --dist worksteal

## The tests on the lowest allowed version of each dependency. Those have wheels for Python 3.11.
test-lowest:
	$(call require-python,venv)
	$(PYTHON) -m venv --clear $(LOWEST)
	$(PYTHON) -m tools.floors > $(LOWEST)/floors.txt
	$(LOWEST)/bin/python $(PIP) --requirement $(LOWEST)/floors.txt --editable '.[dev]'
	$(LOWEST)/bin/python -m compileall -q sudint_sat
	$(LOWEST)/bin/pytest -n auto --dist worksteal

## The portable tests, and the commands of `make verify-all`, on a Windows Python under Wine.
test-windows: SUDINT := $(WINE_PYTHON) -m sudint_sat
test-windows: FRESH := $(WINDOWS)/verify-all
test-windows: $(WINDOWS)/.installed
	$(PYTHON) $(PIP_FOR_WINDOWS) --upgrade --no-deps .
	$(WINE_PYTHON) -m pytest -q -n auto --dist worksteal @tests/portable.txt
	$(main-job)

## Theorems 1.1 and 1.2 for every order, in Coq. The compiled proof stays in formal/.
prove:
	$(call require-python)
	$(require-coq)
	@+$(IN_FORMAL)

## The theorem on three squares, in Coq.
prove-three:
	$(call require-python)
	$(require-coq)
	@+$(IN_FORMAL) three

## Every proof in formal/: those two, the five theorems of Results.v, and the checker's soundness.
prove-all:
	$(call require-python)
	$(require-coq)
	@+$(IN_FORMAL) three results all sound

## The checker that is proved sound in Coq, from the user's cache, as build/verified-checker.
verified-checker:
	$(call require-python)
	$(require-coq)
	$(require-ocaml)
	$(PYTHON) -m tools.verified --copy build/verified-checker

## That program on every stored certificate and the basis, or on FILES="a.json folder ...".
check-verified: verified-checker
	$(PYTHON) -m tools.verified $(FILES)

## The table for four squares, with the proofs that are too large to store, for that program. Run it
## again to resume it. SCHEDULER=ADDRESS makes the proofs on a Dask cluster.
large-proofs: .venv/.installed verified-checker
	$(SUDINT) table $(FOUR_SQUARES) --out build/four-squares $(SCHEDULER:%=--scheduler %)
	$(PYTHON) -m tools.verified build/four-squares

## The proofs for two squares and for the checker again, by Coq's separate checker.
coqchk: prove
	@+$(IN_FORMAL) coqchk

coqchk-three: prove-three
	@+$(IN_FORMAL) coqchk-three

## Damage must break the proofs, and the two checkers must agree.
test-formal: prove-all verified-checker .venv/.installed-dev
	$(BIN)/pytest formal

lint: .venv/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

## Three engines must agree on every value of six types.
cross-check: .venv/.installed
	$(BIN)/python -m tools.cross_check

## The table of docs/performance.md, or the measurements that PARTS names; PARTS=list lists them.
bench: .venv/.installed
	$(BIN)/python -m benchmarks $(PARTS)

## The fuzz tests, for much longer than `make test` runs them, and the reader on fresh seeds.
fuzz: .venv/.installed-dev
	FUZZ=long $(BIN)/pytest -n auto -rP -k "fuzz or damaged"

## Refresh what is stored. Each file is replaced in one step, so this can be stopped at any time.
certificates: .venv/.installed
	$(MAKE) -j1 basis table census directions cubes two-orders grids identities encodings

basis: .venv/.installed
	$(SUDINT) basis --out sudint_sat/data --cubes
	$(SUDINT) basis --out sudint_sat/data --squares 3
	$(SUDINT) basis --out sudint_sat/data --squares 4

## Without its large proofs, the table for four squares has unknown values, and so status 3.
table: .venv/.installed
	$(SUDINT) table --out certificates/table
	$(SUDINT) table --out certificates/three-squares --squares 3
	$(SUDINT) table --out certificates/four-squares $(FOUR_SQUARES) --no-prove || test $$? = 3

census: .venv/.installed
	$(BIN)/python -m tools.store $@

directions: .venv/.installed
	$(BIN)/python -m tools.store $@

cubes: .venv/.installed
	$(BIN)/python -m tools.store $@

two-orders: .venv/.installed
	$(BIN)/python -m tools.store $@

grids: .venv/.installed
	$(BIN)/python -m tools.store $@

identities: .venv/.installed
	$(BIN)/python -m tools.store $@

encodings:
	$(call require-python)
	$(PYTHON) -m tools.audit --write-encodings

## The programs that some tests drive, from Debian or Ubuntu. Without one, its tests are skipped.
## Only Debian has firefox-esr, so make goes on without it.
PACKAGES = $(if $(call found,cadical),,cadical) \
	$(if $(call found,chromium)$(call found,google-chrome),,chromium) \
	$(if $(call found,pdflatex),,texlive-latex-base)
AS_ROOT = $(if $(filter 0,$(shell id -u)),,sudo) env DEBIAN_FRONTEND=noninteractive
apt-install = $(if $(strip $(1)),$(AS_ROOT) apt-get update -qq && \
	$(AS_ROOT) apt-get install -y -qq --no-install-recommends $(strip $(1)))
system-packages:
	$(call apt-install,$(PACKAGES))
	-$(call apt-install,$(if $(call found,firefox-esr)$(call found,firefox),,firefox-esr))

## Coq and OCaml, with apt, if they are missing.
install-coq:
	$(call apt-install,$(if $(call found,coqc),,coq) $(if $(call found,ocamlopt),,ocaml))

## Wine, for `make test-windows`.
install-wine:
	$(call apt-install,$(if $(call found,wine),,wine wine64))

require-wine = $(if $(call found,wine),,$(error \
	Wine is not installed: on Debian or Ubuntu for x86-64, run `make install-wine`))

require-micromamba = $(if $(call found,micromamba),,$(error \
	micromamba is not installed: put it on PATH, as it fetches the Python for Windows))

require-coq = $(if $(call found,coqc),,$(error \
	Coq is not installed: on Debian or Ubuntu, run `make install-coq` (apt-get install coq)))

require-ocaml = $(if $(call found,ocamlopt),,$(error \
	OCaml is not installed: on Debian or Ubuntu, run `make install-coq` (apt-get install ocaml)))

## Stops make with one line, unless $(PYTHON) will do.
require-python = $(call stop-unless-ok,$(shell $(PYTHON) tools/check_python.py $(1) 2>/dev/null || true))
stop-unless-ok = $(if $(filter ok,$(lastword $(1))),,$(error \
	$(or $(1),$(PYTHON) does not run: install Python 3.11 or later), or name another with PYTHON=))

## Every worker process imports the package, so it is compiled, as pip would for a plain install.
.venv/.installed: pyproject.toml
	$(call require-python,venv)
	$(PYTHON) -m venv .venv
	$(BIN)/python $(PIP) --editable .
	$(BIN)/python -m compileall -q sudint_sat
	touch $@

.venv/.installed-dev: .venv/.installed
	$(BIN)/python $(PIP) --editable '.[dev]'
	touch $@

## pip follows the markers of this system, so colorama and tzdata, for Windows alone, are named.
$(WINDOWS)/.installed: pyproject.toml
	$(call require-python)
	$(require-wine)
	$(require-micromamba)
	rm -rf $(WINDOWS)
	micromamba create --quiet --yes --prefix "$(CURDIR)/$(WINDOWS)" --platform win-64 \
		--override-channels --channel conda-forge python=$(WINDOWS_VERSION)
	$(PYTHON) $(PIP_FOR_WINDOWS) '.[cpsat]' colorama tzdata hypothesis ipykernel psutil pytest pytest-xdist
	touch $@
