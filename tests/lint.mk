# `make lint` checks the code and `make format` lays it out. FILES picks files or folders.
FILES ?= core linalg io tests bench $(wildcard examples)
CLANG_FORMAT ?= clang-format
CLANG_TIDY ?= clang-tidy

# Fragments add the flags that their files need, and the files that this machine cannot compile.
LINT_FLAGS +=
LINT_SKIP +=

CODE := $(sort $(shell find $(FILES) -name '*.[ch]' -o -name '*.cpp'))

.PHONY: format lint lint-format lint-tidy
format:
	@$(CLANG_FORMAT) -i $(CODE)

lint: lint-format lint-tidy

lint-format:
	@$(CLANG_FORMAT) --dry-run --Werror $(CODE)

lint-tidy: $(patsubst %,$(BUILD)/lint/%.ok,$(filter %.c %.cpp,$(CODE)))

# A file is checked again only when it or one of its headers changes.
lint_flags = $(ALL_CPPFLAGS) $(LINT_FLAGS) $(if $(filter %.c,$<),-std=c11 $(WARNINGS),-std=c++11)
$(BUILD)/lint/%.ok: % .clang-tidy | generated
	@mkdir -p $(@D)
	@$(if $(filter $<,$(LINT_SKIP)),echo "not checked for want of its library: $<",\
	    $(CC) $(lint_flags) -MM -MP -MT $@ -MF $@.d $< && \
	    $(CLANG_TIDY) --quiet $< -- $(lint_flags) -Werror -fno-caret-diagnostics && touch $@)
