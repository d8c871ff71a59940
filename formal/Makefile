# Builds the proofs in Coq, and the verified checker; see docs/mathematics/formal.md.
# It keeps to what GNU make 3.81 has, as that is the make of macOS.
# PYTHON is run from the top folder, so a relative path starts there.
PYTHON ?= python3

# Use every core, unless a calling make already shares out the jobs.
ifeq ($(filter -j%,$(shell echo "$$MAKEFLAGS")),)
MAKEFLAGS += -j$(shell getconf _NPROCESSORS_ONLN)
endif

THREE_PARTS := Shapes Trade Latin Sudoku
THREE_DATA := $(THREE_PARTS:%=three/%Data.v)
MADE := two/BasisData.v $(THREE_DATA)
SOURCES := $(filter-out $(MADE),$(filter %.v,$(shell cat _CoqProject)))
COMPILED := *.vo *.vok *.vos *.glob .*.aux .*.cache
EXTRACT := checker/program/Extract.v
DRIVER := checker/program/driver.ml
EXTRACTED := ../build/extracted
PROGRAM := ../build/verified-checker
# Later versions would have new names for some lemmas, and `From Stdlib`. Coq 8.16 has neither.
QUIET := -unknown-warning,-deprecated-from-Coq,-deprecated-syntactic-definition
COQC := coqc -q -noglob -w $(QUIET)
LIBRARY := -Q . Sudint
CLOSED := Closed under the global context
BANNED := Admitted|admit|Axioms?|Conjectures?|Parameters?|native_compute|Load|ML
STEERING := Extract(ion)?|Extr(O[cC]aml|Haskell)\w*

## The audit $(1) runs every time, and must say $(CLOSED) for each of its theorems,
## and nothing else. The search for words also covers lemmas and files that no theorem uses.
define audit
	@found=$$($(COQC) $(LIBRARY) $(1)) && echo "$$found" && \
		test "$$found" = "$$(sed -n 's/^Print Assumptions .*/$(CLOSED)/p' $(1))" || \
		{ echo "$(1): the theorems are not proved as stated and without assumptions" >&2; exit 1; }
	@if grep -Rnw --include='*.v' -E '$(BANNED)' . >&2; then \
		echo "the proof must not use these words: $(BANNED)" >&2; exit 1; fi
endef

.PHONY: all three sound program coqchk coqchk-three tidy clean FORCE
.DELETE_ON_ERROR:

all: Theorems.vo
	$(call audit,Audit.v)
	@echo "Theorems 1.1 and 1.2 are proved."

## The shapes take longest, and so are begun first.
three: three/RunShapes.vo ThreeTheorems.vo
	$(call audit,ThreeAudit.v)
	@echo "The theorem on three squares is proved."

sound: Checker.vo
	$(call audit,CheckerAudit.v)
	@if grep -Rnw --include='*.v' -E '$(STEERING)' . | grep -v '^./$(EXTRACT):' >&2; then \
		echo "only $(EXTRACT) may steer the extraction" >&2; exit 1; fi
	@echo "The checker is proved sound."

program: $(PROGRAM)

$(PROGRAM): $(EXTRACT) checker/program/Input.vo checker/program/Faults.vo $(DRIVER) | sound
	rm -rf $(EXTRACTED) $@
	mkdir -p $(EXTRACTED)
	cd $(EXTRACTED) && $(COQC) -Q "$$OLDPWD" Sudint -o Extract.vo "$$OLDPWD/$<"
	cp $(DRIVER) $(EXTRACTED)
	cd $(EXTRACTED) && ocamlopt -inline 100 -o program $$(ocamldep -sort *.mli *.ml)
	mv $(EXTRACTED)/program $@

## Check the compiled proofs again, and all that they load of the standard library.
coqchk: all sound
	coqchk -silent -o $(LIBRARY) Sudint.Audit Sudint.CheckerAudit

## With `coqchk`, all of the proof for three squares but the search of shapes, which is slow.
REPEATED := $(filter-out three/RunShapes.v,$(filter three/% Three% %/Input.v,$(SOURCES) $(MADE)))
coqchk-three: three
	coqchk -silent $(LIBRARY) $(addprefix -norec Sudint.,$(subst /,.,$(REPEATED:.v=)))

## Coq would still load a compiled file whose source has moved or gone, so each build first removes
## those, and the folders that this empties. A BasisData.v on top is stale too: it is made in two/.
tidy:
	@rm -f BasisData.v
	@find . -name '*.vo' | sort | while read -r file; do \
		folder=$${file%/*}; name=$$(basename "$$file" .vo); \
		test -e "$$folder/$$name.v" && continue; \
		(cd "$$folder" && rm -f "$$name".vo "$$name".vo[ks] "$$name".glob ."$$name".aux) || exit 1; \
		rmdir -p "$$folder" 2> /dev/null || true; \
	done

clean: tidy
	rm -rf $(MADE) .depend .coq-version $(EXTRACTED) $(PROGRAM)
	rm -f $(foreach folder,$(sort $(dir $(SOURCES))),$(addprefix $(folder),$(COMPILED)))

%.vo: %.v _CoqProject .coq-version
	$(COQC) $(LIBRARY) $<

# These are made every time and rewritten only if they change: no file's date is relied on.
two/BasisData.v: FORCE
	@cd .. && $(PYTHON) -m tools.coq_basis sudint_sat/data "$$OLDPWD/$@"

three/%Data.v: FOLDER = sudint_sat/data
three/ShapesData.v: FOLDER = certificates/three-squares
$(THREE_DATA): three/%Data.v: FORCE
	@cd .. && $(PYTHON) -m tools.coq_three $* $(FOLDER) "$$OLDPWD/$@"

.coq-version: FORCE
	@coqc --version 2> /dev/null | cmp -s - $@ || coqc --version > $@

# coqdep is not shown the files that are made, so that each is made only for a proof that needs it.
two/Basis.vo: two/BasisData.vo
two/BasisData.vo: two/BasisCheck.vo
$(THREE_DATA:.v=.vo): three/Checks.vo
$(THREE_PARTS:%=three/Run%.vo): three/Run%.vo: three/%Data.vo
three/RunCoverage.vo: three/ShapesData.vo three/LatinData.vo three/SudokuData.vo

.depend: $(SOURCES) _CoqProject Makefile | tidy
	@found=$$(coqdep $(LIBRARY) $(SOURCES) 2> /dev/null) && test -n "$$found" && \
		printf '%s\n' "$$found" > $@ || \
		{ echo "coqdep failed; to see why, run: coqdep -f _CoqProject" >&2; exit 1; }

ifneq ($(MAKECMDGOALS),clean)
ifeq ($(shell command -v coqc 2> /dev/null),)
$(error Coq is not installed; on Debian or Ubuntu, run: sudo apt-get install coq)
endif
include .depend
endif
