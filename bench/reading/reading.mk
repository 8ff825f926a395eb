# `make bench-reading` prints the table of docs/benchmarks/reading.md. It writes files of up to
# 330 MB under $(BUILD), one at a time. CASES is the largest dense matrix's number of groups.
.PHONY: bench-reading
bench-reading: $(BUILD)/bench/reading/reading
	@$(ONE_THREAD) $< $(BUILD)/bench/reading $(or $(CASES),4000)
