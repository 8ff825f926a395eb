# `make build/bench/NAME` builds the program bench/NAME.c, in any folder under bench/. A source with
# a header of the same name beside it is shared code, which every program can use.
BENCH_SHARED := $(wildcard $(patsubst %.h,%.c,$(call sources,bench,*.h)))

ONE_THREAD := OPENBLAS_NUM_THREADS=1 OMP_NUM_THREADS=1

$(BUILD)/libbench.a: $(call objects,$(BENCH_SHARED))
	$(archive)

$(BUILD)/bench/%: $(BUILD)/obj/bench/%.o $(BUILD)/libbench.a $(BUILD)/libvaxalloc.a
	$(call link,$(BENCH_LIBS))

programs: $(patsubst %.c,$(BUILD)/%,$(shell grep -rl --include='*.c' '^int main' bench))
