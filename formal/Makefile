# Builds the proofs in Coq, and the verified checker; see docs/mathematics/formal.md.
# It keeps to what GNU make 3.81 has, as that is the make of macOS.
# PYTHON is run from the top folder, so a relative path starts there.
PYTHON ?= python3

# Use every core, unless a calling make already shares out the jobs.
ifeq ($(filter -j%,$(shell echo "$$MAKEFLAGS")),)
MAKEFLAGS += -j$(shell getconf _NPROCESSORS_ONLN)
endif

# The files in made/ hold the stored certificates, and run the checker's rules on them.
PARTS := $(filter made/%,$(shell cat _CoqProject))
MADE := two/BasisData.v $(PARTS)
SOURCES := $(filter-out $(MADE),$(filter %.v,$(shell cat _CoqProject)))
COMPILED := *.vo *.vok *.vos *.glob .*.aux .*.cache
EXTRACTED := ../build/extracted
PROGRAM := ../build/verified-checker
# Later versions would have new names for some lemmas, and `From Stdlib`. Coq 8.16 has neither.
QUIET := -unknown-warning,-deprecated-from-Coq,-deprecated-syntactic-definition
LIBRARY := -Q . Sudint
COQC := coqc -q -noglob -w $(QUIET) $(LIBRARY)
## The audit and the extraction are those of `sudint check --verified`. An audit runs every time.
STEP = @cd .. && $(PYTHON) -m tools.coq_step

.PHONY: all three results sound program coqchk coqchk-three tidy clean FORCE
.DELETE_ON_ERROR:

all: Theorems.vo
	$(STEP) audit Audit.v
	@echo "Theorems 1.1 and 1.2 are proved."

## The shapes take longest, and so are begun first.
three: made/ThreeShapes.vo ThreeTheorems.vo
	$(STEP) audit ThreeAudit.v
	@echo "The theorem on three squares is proved."

results: ResultTheorems.vo
	$(STEP) audit ResultAudit.v
	@echo "The five theorems of Results.v are proved."

sound: Checker.vo
	$(STEP) audit CheckerAudit.v
	@echo "The checker is proved sound."

program: $(PROGRAM)

$(PROGRAM): $(addprefix checker/program/,Extract.v Input.vo Faults.vo driver.ml) | sound
	rm -rf $(EXTRACTED) $@
	$(STEP) extract build/extracted
	mv $(EXTRACTED)/program $@

## Check the compiled proofs again, and all that they load of the standard library.
coqchk: all sound
	coqchk -silent -o $(LIBRARY) Sudint.Audit Sudint.CheckerAudit

## With `coqchk`, all of the proof for three squares but the search of shapes, which is slow.
FOR_THREE := three/% Three% made/Three% stored/% Results.v %/Cubes.v %/Bridge.v %/Input.v
REPEATED := $(filter-out made/ThreeShapes.v,$(filter $(FOR_THREE),$(SOURCES) $(MADE)))
coqchk-three: three
	coqchk -silent $(LIBRARY) $(addprefix -norec Sudint.,$(subst /,.,$(REPEATED:.v=)))

## Coq would still load a compiled file whose source has moved or gone, so each build first removes
## those, and the folders that this empties. Data that was made elsewhere is stale too.
tidy:
	@rm -f BasisData.v three/*Data.v
	@find . -name '*.vo' | sort | while read -r file; do \
		folder=$${file%/*}; name=$$(basename "$$file" .vo); \
		test -e "$$folder/$$name.v" && continue; \
		(cd "$$folder" && rm -f "$$name".vo "$$name".vo[ks] "$$name".glob ."$$name".aux) || exit 1; \
		rmdir -p "$$folder" 2> /dev/null || true; \
	done

clean: tidy
	rm -rf $(MADE) .depend .coq-version $(EXTRACTED) $(PROGRAM)
	rm -f $(foreach folder,$(sort $(dir $(SOURCES) $(MADE))),$(addprefix $(folder),$(COMPILED)))

%.vo: %.v _CoqProject .coq-version
	$(COQC) $<

# These are made every time and rewritten only if they change: no file's date is relied on.
two/BasisData.v: FORCE
	@cd .. && $(PYTHON) -m tools.coq_basis sudint_sat/data "$$OLDPWD/$@"

$(PARTS): made/%.v: FORCE
	@mkdir -p made && cd .. && $(PYTHON) -m tools.coq_data $* "$$OLDPWD/$@"

.coq-version: FORCE
	@coqc --version 2> /dev/null | cmp -s - $@ || coqc --version > $@

# coqdep is not shown the files that are made, so that each is made only for a proof that needs it.
two/Basis.vo: two/BasisData.vo
two/BasisData.vo: two/BasisCheck.vo
$(PARTS:.v=.vo): stored/Checks.vo
three/Facts.vo: $(filter made/Three%,$(PARTS:.v=.vo))
four/Facts.vo: $(filter made/Four%,$(PARTS:.v=.vo))
cubes/Facts.vo: $(filter made/Cube%,$(PARTS:.v=.vo))
one_square/Facts.vo: made/Partners.vo
orders/Facts.vo: made/Orders.vo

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
