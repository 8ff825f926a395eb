# `make bench-lp MPS=FOLDER` races the simplex against glpsol and clp, where they are installed.
# `make bench-fatality` does so on large fatality LPs, and `make bench` times the small ones.
LP_SECONDS ?= 120
LP_PROGRAM ?= $(BUILD)/vaxalloc
race_lps = $(ONE_THREAD) $(PYTHON) -B bench/lp/race.py $(LP_PROGRAM) $(LP_SECONDS) $(1)

.PHONY: bench bench-simplex bench-lp bench-fatality
bench: bench-simplex
bench-simplex: $(BUILD)/bench/lp/fatality
	@$(ONE_THREAD) $< $(or $(GROUPS),6 16 85 200 500 1000)

bench-lp: $(BUILD)/vaxalloc
	@$(call race_lps,$(or $(MPS),examples/lp))

bench-fatality: $(BUILD)/bench/lp/fatality $(BUILD)/vaxalloc
	@rm -rf $(BUILD)/fatality && mkdir -p $(BUILD)/fatality
	@$(ONE_THREAD) $< --save $(BUILD)/fatality $(or $(GROUPS),5000 15000 50000)
	@$(call race_lps,$(BUILD)/fatality)
