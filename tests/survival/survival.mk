$(BUILD)/tests/survival/test_allocation: private TEST_LIBS = \
    $(foreach name,malloc calloc realloc strdup strndup free,-Xlinker --wrap=$(name))

# The locales are built from Debian's `locales`, where that is installed, and found through LOCPATH.
$(BUILD)/locales:
	@mkdir -p $@
	@for name in de_DE tr_TR; do localedef -i $$name -f UTF-8 $@/$$name.UTF-8 2>/dev/null || :; done

$(BUILD)/results/tests/survival/test_locale.log: | $(BUILD)/locales
$(BUILD)/results/tests/survival/test_locale.log: private export LOCPATH = $(abspath $(BUILD))/locales
