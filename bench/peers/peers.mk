# `make bench-peers` races the gradient loop against whichever of NLopt and Ipopt are installed.
# CASES are numbers of groups, for invented countries, or scenario folders.
PEER_SECONDS ?= 10

PEER_PACKAGES := $(foreach name,nlopt ipopt,$(shell pkg-config --exists $(name) 2>/dev/null && echo $(name)))
PEER_DRIVERS := $(patsubst %,bench/peers/%.c,$(PEER_PACKAGES:nlopt=slsqp))
peer_config = $(if $(PEER_PACKAGES),$(shell pkg-config $(1) $(PEER_PACKAGES)))
PEER_FLAGS = $(patsubst -I%,-isystem %,$(call peer_config,--cflags)) \
    $(patsubst ipopt,-DHAVE_IPOPT,$(PEER_PACKAGES:nlopt=-DHAVE_NLOPT))

LINT_FLAGS += $(PEER_FLAGS)
LINT_SKIP += $(filter-out $(PEER_DRIVERS),bench/peers/slsqp.c bench/peers/ipopt.c)

$(BUILD)/peers: FORCE
	$(call record,$(PEER_PACKAGES))

$(call objects,bench/peers/race.c $(PEER_DRIVERS)): $(BUILD)/peers
$(call objects,bench/peers/race.c $(PEER_DRIVERS)): private ALL_CPPFLAGS += $(PEER_FLAGS)
$(BUILD)/bench/peers/race: $(call objects,$(PEER_DRIVERS))
$(BUILD)/bench/peers/race: private BENCH_LIBS = $(call peer_config,--libs)

.PHONY: bench-peers
bench-peers: $(BUILD)/bench/peers/race
	@$(ONE_THREAD) $< $(PEER_SECONDS) $(or $(CASES),16 85)
