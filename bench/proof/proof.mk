# `make bench-proof` prints the tables of docs/benchmarks/proof.md. CASES are scenario folders, or
# numbers of groups for invented countries, and add a table of their own.
.PHONY: bench-proof
bench-proof: $(addprefix $(BUILD)/bench/proof/,gaps large)
	@$(ONE_THREAD) $(BUILD)/bench/proof/gaps $(CASES)
	@$(ONE_THREAD) $(BUILD)/bench/proof/large
