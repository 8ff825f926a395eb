# `make bench-large` prints the tables of docs/benchmarks/large.md. GROUPS caps the size.
.PHONY: bench-large
bench-large: $(addprefix $(BUILD)/bench/large/,regions kernel)
	@$(ONE_THREAD) $(BUILD)/bench/large/regions $(GROUPS)
	@$(ONE_THREAD) $(BUILD)/bench/large/kernel $(GROUPS)
