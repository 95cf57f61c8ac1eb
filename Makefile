MVN := $(if $(shell command -v mvn),mvn,./mvnw) --batch-mode --no-transfer-progress
ANALYZER_SWEEP := $(MVN) --quiet -pl analyzer -am test -DexcludedGroups= -Dgroups=sweep
GO_MODULES = $(dir $(shell find . -name go.mod -not -path '*/target/*' -not -path '*/testdata/*' -not -path '*/src/test/resources/*' -not -path '*/.chanclock/*'))

.PHONY: build test test-go-versions test-emulated test-html lint format clean

build: cli/target/built

# Folders are among the sources, so that a deleted file counts. Maven would leave its copy behind.
cli/target/built: $(shell find pom.xml */pom.xml */src/main tracer-go) docs/findings.md packaging/third-party.ftl
	rm -rf instrumenter/target/classes/go
	$(MVN) --quiet package -Dmaven.test.skip
	touch $@

# The tracer is tested with the flags that the launcher adds for a re-run on Go 1.26, and without them.
test:
	cd tracer-go && go test -tags chanclock_leaks,chanclock_scheduler -ldflags=-checklinkname=0 ./... && go test -race ./...
	cd instrumenter/src/main/go && go test ./...
	cd conformance && go test ./...
	rm -rf instrumenter/target/classes/go
	$(MVN) verify
	$(ANALYZER_SWEEP) -Dtest=OracleExploreTest -Dchanclock.programs=4

# The oldest and the newest Go that chanclock supports. `make test` covers the one on the PATH.
GO_VERSIONS := 1.25.5 1.27.3

test-go-versions: build
	set -e; for version in $(GO_VERSIONS); do \
	  (cd tracer-go && ../conformance/with-go $$version go test -tags chanclock_scheduler -ldflags=-checklinkname=0 ./...); \
	  conformance/with-go $$version $(MVN) --quiet -pl cli -am verify -Dgroups=go-versions; \
	done

# Needs qemu-user and Wine. The two scripts say what else.
test-emulated: build
	tracer-go/emulated.sh $(ARGS)
	packaging/windows/test-under-wine

# Needs chromium and chromedriver on the PATH.
test-html:
	$(MVN) -pl analyzer -am test -DexcludedGroups= -Dgroups=browser

lint:
	$(MVN) -Plint spotless:check checkstyle:check test-compile
	tracer-go/crossvet.sh linux/386 darwin/arm64 windows/amd64
	@set -e; for module in $(GO_MODULES); do \
	  echo "gofmt, go vet: $$module"; \
	  if gofmt -l $$module | grep -v testdata/; then echo "run make format"; exit 1; fi; \
	  (cd $$module && go vet ./...); \
	done

format:
	$(MVN) --quiet spotless:apply
	gofmt -w $(GO_MODULES)

clean:
	$(MVN) --quiet clean

.PHONY: install dist test-install

# make hands PREFIX to the shell as a variable, so that any character may stand in it.
install: build
	packaging/install "$${PREFIX:-/usr/local}"

dist: build
	packaging/dist dist

# Installs from a clone of HEAD and from each archive, and finds a bug with each.
test-install:
	$(MVN) --quiet -pl cli -am verify -Dgroups=install -DexcludedGroups=

# The README's example and the paper's six subjects. Three have a bug, so they must exit with 1.
SAMPLES := prices newsreader cyclic lockedmap pgzip htcat fft
OPTIONS_pgzip := --include github.com/klauspost/pgzip
OPTIONS_htcat := --include github.com/htcat/htcat
OPTIONS_fft := --include github.com/mjibson/go-dsp
OPTIONS_prices := --confirm
EXIT_prices := 1
EXIT_newsreader := 1
EXIT_cyclic := 1

.PHONY: $(SAMPLES) paper

$(SAMPLES): build
	cd samples && ../bin/chanclock run $(OPTIONS_$@) ./$@; test $$? = $(or $(EXIT_$@),0)

paper: build
	cd conformance && go run ./paper

.PHONY: bench replay conformance conformance-grammar conformance-toolchain conformance-suites

bench: build
	cd conformance && go run ./bench $(ARGS)

replay: build
	cd conformance && go run ./replay $(ARGS)

conformance: conformance-grammar conformance-toolchain conformance-suites
	tracer-go/crossvet.sh

conformance-toolchain: build
	cd conformance && go run ./toolchain

conformance-suites: build
	cd conformance && go run ./suites $(ARGS)

conformance-grammar:
	$(MVN) --quiet -pl grammar test -DexcludedGroups= -Dgroups=sweep

.PHONY: goker field oracle oracle-explore

goker: build
	cd conformance && go run ./goker $(ARGS)

field: build
	cd conformance && go run ./field $(ARGS)

oracle: build
	$(ANALYZER_SWEEP) -Dtest='Oracle*' $(ARGS)

oracle-explore: build
	$(ANALYZER_SWEEP) -Dtest=OracleExploreTest $(ARGS)
