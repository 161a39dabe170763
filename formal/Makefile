# Checks all proofs. It needs Coq and Mathematical Components; ../docs/query-complexity.md names the packages.
SOURCES := $(wildcard *.v)
COQC := coqc -q -Q . Cuttree -w -notation-overridden,-ambiguous-paths

.PHONY: check clean
check: $(SOURCES:.v=.vo)
	@for claim in $$(sed -n 's/^Definition \([A-Za-z_0-9]*\) : Claim.*/\1/p' Statements.v); do \
		grep -q ": $$claim[,)]" Checked.v || { echo "Checked.v has no proof of $$claim" >&2; exit 1; }; \
	done
	@! grep -nwE 'Admitted|admit|Axiom|Parameter|Conjecture|bypass_check|Checking' $(SOURCES)
	@grep -x 'Closed under the global context' Checked.out || { cat Checked.out >&2; exit 1; }

%.vo: %.v
	$(COQC) $< >$*.out

.depend: $(SOURCES)
	coqdep -Q . Cuttree $(SOURCES) >$@

clean:
	rm -f *.vo *.vok *.vos *.glob *.out .*.aux .depend .lia.cache .nia.cache

include .depend
