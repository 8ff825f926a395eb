# vaxalloc. `make` builds the command and both libraries under $(BUILD); `make help` lists the rest.
BUILD ?= build
CFLAGS ?= -O2 -g
LAPACK_LIBS ?= -llapack -lblas
MAKEFLAGS += --no-builtin-rules --no-print-directory

ifneq ($(filter setup,$(MAKECMDGOALS)),)
# The other goals go to a second make, which starts after setup and so detects what it installed.
LATER := $(filter-out setup,$(MAKECMDGOALS))
.PHONY: setup after-setup $(LATER)
setup:
	@CC='$(CC)' CPPFLAGS='$(CPPFLAGS)' LDFLAGS='$(LDFLAGS)' LAPACK_LIBS='$(LAPACK_LIBS)' \
	    sh io/package/setup.sh
after-setup: setup
	@$(MAKE) $(if $(filter -j%,$(MAKEFLAGS)),,-j$$(getconf _NPROCESSORS_ONLN)) $(LATER)
$(LATER): after-setup
	@:
else

VERSION := $(shell sed -n 's/.*define VAX_VERSION "\(.*\)"/\1/p' core/include/vaxalloc/base.h)
# The ABI's number changes only if a program built against an earlier release would break.
SONAME := libvaxalloc.so.0

WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
ALL_CPPFLAGS = -I. -Icore/include -I$(BUILD)/generated -D_XOPEN_SOURCE=700 $(FEATURES) $(CPPFLAGS)
ALL_CFLAGS = -std=c11 -pthread -fPIC -fvisibility=hidden -fno-math-errno $(WARNINGS) $(CFLAGS)
LIBS = $(FEATURE_LIBS) $(LAPACK_LIBS) -lm -pthread

sources = $(sort $(shell find $(wildcard $(1)) /dev/null -name '$(2)'))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))

# Recipes. V=1 shows the commands in full.
Q := $(if $(V),,@)
archive = $(Q)rm -f $@ && $(AR) qcs $@ $(filter %.o,$^)
link = $(Q)mkdir -p $(@D) && \
    $(CC) $(ALL_CFLAGS) $(LDFLAGS) $(filter %.o,$^) $(filter %.a,$^) $(1) $(LIBS) -o $@
run_suite = @sh tests/suites.sh run $@
# Rewrites the target only if the text has changed, so that what depends on it is remade just then.
record = @mkdir -p $(@D) && text='$(subst ','\'',$(1))' && \
    { [ "$$text" = "$$(cat $@ 2>/dev/null)" ] || printf '%s\n' "$$text" >$@; }

CLI_SOURCES := $(call sources,io/cli,*.c)
LIB_SOURCES := $(filter-out $(CLI_SOURCES),$(call sources,linalg core io,*.c))

.PHONY: all demo help generated clean FORCE
.SECONDARY:
.DELETE_ON_ERROR:
all: $(BUILD)/vaxalloc $(BUILD)/libvaxalloc.a $(BUILD)/libvaxalloc.so

# Each part keeps its rules beside it. One that writes a header adds it to `generated`.
include $(call sources,io bench tests,*.mk)

$(BUILD)/settings: FORCE
	$(call record,$(COMPILER_SETTINGS))
COMPILER_SETTINGS := $(CC) $(ALL_CPPFLAGS) $(ALL_CFLAGS)

$(BUILD)/contents: FORCE
	$(call record,$(LIB_SOURCES) $(LINKER_SETTINGS))
LINKER_SETTINGS := $(LDFLAGS) $(LIBS)

$(BUILD)/obj/%.o: %.c $(BUILD)/settings | generated
	@mkdir -p $(@D)
	$(Q)$(CC) $(ALL_CPPFLAGS) $(ALL_CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/libvaxalloc.a: $(call objects,$(LIB_SOURCES)) $(BUILD)/contents
	$(archive)

$(BUILD)/libvaxalloc.so: $(call objects,$(LIB_SOURCES)) $(BUILD)/contents
	$(call link,-shared -Xlinker -soname=$(SONAME))
	@ln -sf $(@F) $(BUILD)/$(SONAME)

$(BUILD)/vaxalloc: $(call objects,$(CLI_SOURCES)) $(BUILD)/libvaxalloc.a
	$(link)

demo: $(BUILD)/vaxalloc
	$< solve examples/paper

define HELP
make              the command, both libraries and the man page, under $(BUILD)
make setup ...    installs what is missing, then makes the other goals
make demo         solves the paper's case
make test         every suite; ONLY=WORDS and SKIP=WORDS pick by path
make install      also uninstall, with PREFIX and DESTDIR
make static       one binary that needs no library
make dist         a tarball of the source
make bench        the gradient loop by part, and the simplex
make lint         also format; FILES picks files or folders
make coverage     the share of lines that the tests run
make docs         rewrites the outputs and pictures in the manual; check-docs only tests them

Other benchmarks: $(sort $(shell sed -n 's/^\(bench-[a-z-]*\):.*/\1/p' $(MAKEFILE_LIST:%.d=)))
See docs/install.md and docs/testing.md.
endef
help:
	@:$(info $(HELP))

clean:
	rm -rf $(BUILD)

-include $(shell find $(BUILD)/obj $(BUILD)/lint -name '*.d' 2>/dev/null)
endif
