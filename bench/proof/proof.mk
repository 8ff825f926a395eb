# `make bench-proof` prints the tables of docs/benchmarks/proof.md. CASES are scenario folders, or
# numbers of groups for invented countries, and add a table of their own.
.PHONY: bench-proof
bench-proof: $(BUILD)/bench/proof/gaps
	@$(ONE_THREAD) $< $(CASES)
