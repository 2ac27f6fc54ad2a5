# Short names for CMake commands. `make help` lists them; docs/installing.md has the variables.
BUILD ?= build
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
PREFIX ?= /usr/local
FUZZ_SECONDS ?= 30
CLAIMS ?= 20000
SEED ?= 1

# $(call configure,FOLDER,FLAGS[,FLAGS FOR A NEW FOLDER]). A folder that exists keeps its generator.
configure = cmake -S . -B "$(1)" --log-level=WARNING $(2) $(CMAKE_ARGS) \
  $$(test -f "$(1)/CMakeCache.txt" || echo -G Ninja $(3))
build = cmake --build "$(1)" --parallel $(JOBS) $(if $(2),--target $(2))
run_tests = ctest --test-dir "$(1)" --parallel $(JOBS) --output-on-failure --no-tests=error

.NOTPARALLEL:
.PHONY: reproduce programs test test-verdicts test-browser test-install sanitize fuzz bench lint \
        format errata install package clean help

reproduce: programs ## check the four papers and write build/report/
	"$(BUILD)/bin/reprove" run --out "$(BUILD)/report" $(ARGS)

programs: ## build the library, the reproductions and the front command
	@.ci/setup build
	@$(call configure,$(BUILD),,-DREPROVE_BUILD_TESTS=OFF)
	@$(call build,$(BUILD),reproductions)

test: ## build and run the tests, and every reproduction as a test
	@.ci/setup build test
	@$(call configure,$(BUILD),-DREPROVE_BUILD_TESTS=ON)
	@$(call build,$(BUILD))
	$(call run_tests,$(BUILD)) $(CTEST_ARGS)

test-verdicts: ## judge CLAIMS generated claims whose truth is known, drawn from SEED
	@.ci/setup build test
	@$(call configure,$(BUILD),-DREPROVE_BUILD_TESTS=ON)
	@$(call build,$(BUILD),test-verdicts)
	REPROVE_CLAIMS=$(CLAIMS) REPROVE_SEED=$(SEED) "$(BUILD)/tests/test-verdicts" --gtest_filter='Verdicts.Are*'

test-browser: ## try the report's filters and layout in headless Chromium
	@.ci/setup browser
	@test -f "$(BUILD)/report/index.html" || $(MAKE) reproduce
	tests/browser/run "$(BUILD)/report/index.html"

test-install: programs ## try the installation, the .deb, find_package and FetchContent
	@.ci/setup package
	tests/install/run "$(BUILD)"

sanitize: ## run the unit tests under AddressSanitizer and UBSan
	@.ci/setup build test
	@$(call configure,$(BUILD)/sanitize,-DREPROVE_SANITIZE=ON)
	@$(call build,$(BUILD)/sanitize,unit-tests)
	$(call run_tests,$(BUILD)/sanitize) --label-regex unit $(CTEST_ARGS)

fuzz: ## run each libFuzzer target for FUZZ_SECONDS
	@.ci/setup build test fuzz
	@$(call configure,$(BUILD)/fuzz,-DREPROVE_FUZZ=ON -DREPROVE_FUZZ_SECONDS=$(FUZZ_SECONDS),-DCMAKE_CXX_COMPILER=clang++)
	@$(call build,$(BUILD)/fuzz,fuzz)

bench: ## build and run the benchmarks
	@.ci/setup build test
	@$(call configure,$(BUILD),-DREPROVE_BUILD_TESTS=ON)
	@$(call build,$(BUILD),benchmarks)
	@for source in tests/benchmarks/*.cpp; do \
	  "$(BUILD)/tests/bench-$$(basename "$$source" .cpp)" $(ARGS) || exit; done

lint: ## check the code with clang-format and clang-tidy
	@.ci/setup build test lint
	@$(call configure,$(BUILD)/lint,-DCMAKE_CXX_COMPILER_LAUNCHER= -DREPROVE_UNITY=ON)
	@$(call build,$(BUILD)/lint,reprove_build_info)
	.ci/lint "$(BUILD)/lint" $(JOBS)

format: ## lay the code out with clang-format
	@.ci/setup lint
	find lib papers reproductions tests docs -name '*.[ch]pp' -exec clang-format -i {} +

errata: programs ## refresh docs/errata.md
	"$(BUILD)/bin/reprove" errata --markdown > "$(BUILD)/errata.md"
	mv "$(BUILD)/errata.md" docs/errata.md

install: programs ## install under PREFIX
	cmake --install "$(BUILD)" --prefix "$(PREFIX)"

package: programs ## make build/reprove_<version>_<architecture>.deb
	@.ci/setup package
	cd "$(BUILD)" && cpack

clean: ## remove what was compiled
	@test ! -f "$(BUILD)/CMakeCache.txt" || cmake --build "$(BUILD)" --target clean

help: ## list these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  %-14s %s\n", $$1, $$2 }' Makefile
