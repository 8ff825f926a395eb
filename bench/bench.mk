# `make build/bench/NAME` builds the program bench/NAME.c, in any folder under bench/. A source with
# a header of the same name beside it is shared code, which every program can use.
BENCH_SHARED := $(wildcard $(patsubst %.h,%.c,$(call sources,bench,*.h)))

$(BUILD)/libbench.a: $(call objects,$(BENCH_SHARED))
	$(archive)

$(BUILD)/bench/%: $(BUILD)/obj/bench/%.o $(BUILD)/libbench.a $(BUILD)/libvaxalloc.a
	$(call link,$(BENCH_LIBS))
