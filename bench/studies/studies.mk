# These print the tables of docs/benchmarks/sweep.md and report.md. CASES are numbers of groups,
# for invented countries, or scenario folders.
.PHONY: bench-sweep bench-report
bench-sweep: $(BUILD)/bench/studies/sweep
	@$(ONE_THREAD) $< $(or $(firstword $(CASES)),85)
bench-report: $(BUILD)/bench/studies/report
	@$(ONE_THREAD) $< $(or $(CASES),examples/paper 16 85)
