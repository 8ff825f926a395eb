# vaxalloc: `make` builds the command and both libraries under $(BUILD).
BUILD ?= build
CFLAGS ?= -O2 -g
LAPACK_LIBS ?= -llapack -lblas

WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
ALL_CPPFLAGS = -I. -Icore/include -I$(BUILD)/generated -D_XOPEN_SOURCE=700 $(FEATURES) $(CPPFLAGS)
ALL_CFLAGS = -std=c11 -pthread -fPIC -fvisibility=hidden -fno-math-errno $(WARNINGS) $(CFLAGS)
LIBS = $(FEATURE_LIBS) $(LAPACK_LIBS) -lm -pthread

sources = $(sort $(shell find $(1) -name '$(2)'))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))

CLI_SOURCES := $(call sources,io/cli,*.c)
LIB_SOURCES := $(filter-out $(CLI_SOURCES),$(call sources,linalg core io,*.c))
SUPPORT_SOURCES := $(call sources,tests/support,*.c)
TESTS := $(patsubst %.c,$(BUILD)/%,$(call sources,tests,test_*.c))

.PHONY: all test clean
.SECONDARY:
all: $(BUILD)/vaxalloc $(BUILD)/libvaxalloc.a $(BUILD)/libvaxalloc.so

-include $(call sources,io bench tests,*.mk)

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(ALL_CPPFLAGS) $(ALL_CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/libvaxalloc.a: $(call objects,$(LIB_SOURCES))
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/libvaxalloc.so: $(call objects,$(LIB_SOURCES))
	@$(CC) -shared $(ALL_CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

$(BUILD)/vaxalloc: $(call objects,$(CLI_SOURCES)) $(BUILD)/libvaxalloc.a
	@$(CC) $(ALL_CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

$(BUILD)/libtestsupport.a: $(call objects,$(SUPPORT_SOURCES))
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(BUILD)/libtestsupport.a $(BUILD)/libvaxalloc.a
	@mkdir -p $(@D)
	@$(CC) $(ALL_CFLAGS) $(LDFLAGS) $^ -lcunit $(LIBS) -o $@

test: $(TESTS)
	@for suite in $^; do $$suite || exit 1; done

clean:
	rm -rf $(BUILD)

-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
