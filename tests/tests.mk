# `make test` runs every suite and ends with the totals. ONLY picks the suites whose path contains
# one of its words, as in `make test ONLY='simplex cli/'`.
#
# A suite is a CUnit program, tests/**/test_*.c, or a script, tests/{cli,docs}/test_*.sh, which is
# given the command's path. A fragment can add any other to SUITES, as NAME, with a rule like these
# for $(BUILD)/results/NAME.log.
SUPPORT_SOURCES := $(call sources,tests/support,*.c)
SUITES += $(basename $(call sources,tests,test_*.c) $(call sources,tests/cli tests/docs,test_*.sh))

run_suite = @sh tests/suites.sh run $@

$(BUILD)/libtestsupport.a: $(call objects,$(SUPPORT_SOURCES))
	$(archive)

$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(BUILD)/libtestsupport.a $(BUILD)/libvaxalloc.a
	$(call link,$(TEST_LIBS) -lcunit)

$(patsubst %.c,$(BUILD)/results/%.log,$(call sources,tests,test_*.c)): \
    $(BUILD)/results/%.log: $(BUILD)/% FORCE
	$(run_suite) $<

$(BUILD)/results/%.log: %.sh $(BUILD)/vaxalloc FORCE
	$(run_suite) bash $< $(BUILD)/vaxalloc

picked = $(if $(ONLY),$(if $(strip $(foreach word,$(ONLY),$(findstring $(word),$(1)))),$(1)),$(1))
RESULTS = $(foreach suite,$(SUITES),$(patsubst %,$(BUILD)/results/%.log,$(call picked,$(suite))))

# RESULTS is expanded late, once every fragment has been read.
.SECONDEXPANSION:
.PHONY: test
test: $$(RESULTS)
	@sh tests/suites.sh total $(RESULTS)
