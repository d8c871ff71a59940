# Builds the proof of Theorems 1.1 and 1.2; see docs/formal.md.
# PYTHON is run from the top folder, so a relative path starts there.
PYTHON ?= python3

# Use every core, unless a calling make already shares out the jobs.
ifeq ($(filter -j%,$(shell echo "$$MAKEFLAGS")),)
MAKEFLAGS += -j$(shell getconf _NPROCESSORS_ONLN)
endif

SOURCES := $(filter %.v,$(file < _CoqProject))
PROOFS := $(filter-out Audit.v,$(SOURCES))
LIBRARY := -Q . Sudint
# Rocq 9 would have `From Stdlib`, which Coq 8 lacks; nor does Coq 8 know that warning's name.
WARNINGS := -w -unknown-warning,-deprecated-from-Coq
COQC := coqc -q -noglob $(WARNINGS) $(LIBRARY)
CLOSED := Closed under the global context
BANNED := Admitted|admit|Axioms?|Conjectures?|Parameters?|native_compute

.PHONY: all coqchk clean FORCE
.DELETE_ON_ERROR:

## The audit runs every time. The search for words also covers lemmas that neither theorem uses.
all: $(PROOFS:.v=.vo)
	@found=$$($(COQC) Audit.v) && echo "$$found" && \
		test "$$found" = "$$(printf '%s\n' '$(CLOSED)' '$(CLOSED)')" || \
		{ echo "Audit.v: the theorems are not proved as stated and without assumptions" >&2; exit 1; }
	@if grep -nwE '$(BANNED)' $(SOURCES) >&2; then \
		echo "the proof must not use these words: $(BANNED)" >&2; exit 1; fi
	@echo "Theorems 1.1 and 1.2 are proved."

## Check the compiled proof again, and all that it loads of the standard library.
coqchk: all
	coqchk -silent -o $(LIBRARY) Sudint.Audit

clean:
	rm -f BasisData.v .depend .coq-version *.vo *.vok *.vos *.glob .*.aux .*.cache

%.vo: %.v _CoqProject .coq-version
	$(COQC) $<

# These two are made every time and rewritten only if they change: no file's date is relied on.
BasisData.v: FORCE
	@cd .. && $(PYTHON) -m tools.coq_basis sudint_sat/data "$$OLDPWD/$@"

.coq-version: FORCE
	@coqc --version 2> /dev/null | cmp -s - $@ || coqc --version > $@

.depend: $(SOURCES) _CoqProject
	@coqdep $(LIBRARY) $(SOURCES) > $@

ifneq ($(MAKECMDGOALS),clean)
ifeq ($(shell command -v coqc),)
$(error Coq is not installed; on Debian or Ubuntu, run: sudo apt-get install coq)
endif
include .depend
endif
