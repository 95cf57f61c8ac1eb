# Written by `chanclock init`. Put `include chanclock.mk` in your Makefile.
# Set these variables there, or on make's command line.
CHANCLOCK ?= chanclock
CHANCLOCK_PACKAGES ?= ./...
CHANCLOCK_FLAGS ?=
CHANCLOCK_RUNS ?=
CHANCLOCK_BASELINE ?= $(wildcard chanclock-baseline.json)

chanclock_options = $(if $(CHANCLOCK_BASELINE),--baseline "$(CHANCLOCK_BASELINE)") $(CHANCLOCK_FLAGS)
chanclock_reports := chanclock-report.html chanclock-report.json chanclock-report.sarif
chanclock_your_goal := $(.DEFAULT_GOAL)

.PHONY: chanclock-test chanclock-explore chanclock-report chanclock-clean

# Run the tests once, and fail on a finding.
chanclock-test:
	$(CHANCLOCK) test $(chanclock_options) $(CHANCLOCK_PACKAGES)

# Run them many times under other schedules, side effects and all.
chanclock-explore:
	$(CHANCLOCK) test --explore$(addprefix =,$(CHANCLOCK_RUNS)) $(chanclock_options) $(CHANCLOCK_PACKAGES)

# Write the reports. Only a failed test fails this target.
chanclock-report:
	$(CHANCLOCK) test --fail-on never $(addprefix --output ,$(chanclock_reports)) $(chanclock_options) $(CHANCLOCK_PACKAGES)

chanclock-clean:
	rm -rf .chanclock $(chanclock_reports)

# A plain `make` does what it did before, wherever the include stands.
.DEFAULT_GOAL := $(chanclock_your_goal)
