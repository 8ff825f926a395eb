# Each tests/fuzz/fuzz_NAME.c is a libFuzzer target, built by clang under ASan and UBSan.
#   make fuzz-NAME [FUZZ_SECONDS=600]   runs one; `make fuzz` runs them all in turn
# Seeds and past findings live in tests/fuzz/inputs/NAME, and `make test` replays them.
FUZZ_CC ?= clang
FUZZ_SECONDS ?= 600
FUZZ_BUILD := $(BUILD)/libfuzzer
FUZZ_CFLAGS := -O1 -g -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all
FUZZ_NAMES := $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))

.PHONY: fuzz $(FUZZ_NAMES:%=fuzz-%)
fuzz: $(FUZZ_NAMES:%=fuzz-%)

$(FUZZ_NAMES:%=fuzz-%): fuzz-%:
	@$(MAKE) --no-print-directory BUILD=$(FUZZ_BUILD) CC=$(FUZZ_CC) CFLAGS='$(FUZZ_CFLAGS)' \
	    $(FUZZ_BUILD)/fuzz_$*
	@mkdir -p $(FUZZ_BUILD)/corpus/$*
	$(FUZZ_BUILD)/fuzz_$* -max_total_time=$(FUZZ_SECONDS) -max_len=4096 -timeout=20 \
	    -artifact_prefix=$(FUZZ_BUILD)/$*- $(addprefix -dict=,$(wildcard tests/fuzz/$*.dict)) \
	    $(FUZZ_BUILD)/corpus/$* $(wildcard tests/fuzz/inputs/$*)

$(BUILD)/fuzz_%: $(BUILD)/obj/tests/fuzz/fuzz_%.o $(BUILD)/libtestsupport.a $(BUILD)/libvaxalloc.a
	@$(CC) $(ALL_CFLAGS) -fsanitize=fuzzer $(LDFLAGS) $^ $(LIBS) -o $@

$(BUILD)/replay_%: $(BUILD)/obj/tests/fuzz/replay.o $(BUILD)/obj/tests/fuzz/fuzz_%.o \
    $(BUILD)/libtestsupport.a $(BUILD)/libvaxalloc.a
	@$(CC) $(ALL_CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

SUITES += $(FUZZ_NAMES:%=tests/fuzz/replay_%)
$(FUZZ_NAMES:%=$(BUILD)/results/tests/fuzz/replay_%.log): \
    $(BUILD)/results/tests/fuzz/replay_%.log: $(BUILD)/replay_% FORCE
	$(run_suite) $< tests/fuzz/inputs/$*/*
