# `make check-docs` tests the pages, and `make docs` first rewrites their outputs and pictures.
# PAGES picks some.
.PHONY: check-docs docs
check-docs docs: $(BUILD)/vaxalloc
	@$(PYTHON) -B tests/docs/test_pages.py $< $(if $(filter docs,$@),--rewrite) $(PAGES)
