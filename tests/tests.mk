# `make test` runs every suite and ends with the totals. ONLY picks the suites whose path contains
# one of its words, as in `make test ONLY='simplex cli/'`, and SKIP leaves such suites out.
#
# A suite is a CUnit program, test_*.c, or a script, test_*.sh or test_*.py, which is given the
# command's path. Those in tests/shared and tests/browser need outside data or a browser, and are
# left to CI. A fragment can add any other to SUITES, as NAME, with a rule like these for
# $(BUILD)/results/NAME.log.
PYTHON ?= python3
SUPPORT_SOURCES := $(call sources,tests/support,*.c)
SUITE_FILES := $(foreach type,c sh py,$(call sources,tests,test_*.$(type)))
SUITES += $(basename $(filter-out tests/shared/% tests/browser/%,$(SUITE_FILES)))

$(BUILD)/libtestsupport.a: $(call objects,$(SUPPORT_SOURCES))
	$(archive)

$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(BUILD)/libtestsupport.a $(BUILD)/libvaxalloc.a
	$(call link,$(TEST_LIBS) -lcunit)

$(patsubst %.c,$(BUILD)/results/%.log,$(filter %.c,$(SUITE_FILES))): \
    $(BUILD)/results/%.log: $(BUILD)/% FORCE
	$(run_suite) $<

$(BUILD)/results/%.log: %.sh $(BUILD)/vaxalloc FORCE
	$(run_suite) bash $< $(BUILD)/vaxalloc

$(BUILD)/results/%.log: %.py $(BUILD)/vaxalloc FORCE
	$(run_suite) $(PYTHON) -B $< $(BUILD)/vaxalloc

# For the strict builds: everything is compiled, and nothing is run.
.PHONY: objects programs
objects: $(call objects,$(call sources,linalg core io tests,*.c))
programs: all $(patsubst %.c,$(BUILD)/%,$(filter %.c,$(SUITE_FILES)))

mentions = $(strip $(foreach word,$(2),$(findstring $(word),$(1))))
picked = $(if $(call mentions,$(1),$(SKIP)),,$(if $(call mentions,$(1),$(or $(ONLY),/)),$(1)))
RESULTS = $(foreach suite,$(SUITES),$(patsubst %,$(BUILD)/results/%.log,$(call picked,$(suite))))

# RESULTS is expanded late, once every fragment has been read.
.SECONDEXPANSION:
.PHONY: test
test: $$(RESULTS)
	@sh tests/suites.sh total $(RESULTS)
