find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(benchmark REQUIRED)
include(GoogleTest)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")

# The sources of each folder that holds a *_test.cpp become the program test-<folder>. Those with
# the label `unit` also run under the sanitizers.
add_custom_target(unit-tests)
file(GLOB areas CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */*_test.cpp)
list(TRANSFORM areas REPLACE "/.*" "")
list(REMOVE_DUPLICATES areas)
foreach(area IN LISTS areas)
  file(GLOB sources CONFIGURE_DEPENDS ${area}/*.cpp)
  add_executable(test-${area} ${sources})
  target_include_directories(test-${area} PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
  target_link_libraries(test-${area} PRIVATE reprove_internal GTest::gmock_main rapidcheck)
  target_compile_definitions(test-${area} PRIVATE
    REPROVE_SOURCE_DIR="${PROJECT_SOURCE_DIR}" REPROVE_BIN_DIR="${PROJECT_BINARY_DIR}/bin")
  if(area MATCHES "^papers")
    target_link_libraries(test-${area} PRIVATE reprove_papers)
  endif()
  if(area MATCHES "^(cli|compatibility|papers_proofs)$")
    set(label end-to-end)
  else()
    set(label unit)
    add_dependencies(unit-tests test-${area})
  endif()
  gtest_discover_tests(test-${area} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                       PROPERTIES LABELS ${label} ENVIRONMENT RC_PARAMS=seed=1)
  reprove_unify(test-${area})
endforeach()
add_dependencies(test-cli reproductions)

add_executable(frozen-program compatibility/frozen/program.cpp)
target_link_libraries(frozen-program PRIVATE reprove::reprove)
target_compile_definitions(test-compatibility PRIVATE
  REPROVE_FROZEN_PROGRAM="$<TARGET_FILE:frozen-program>")
add_dependencies(test-compatibility frozen-program reprove_command)

add_test(NAME layers COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/layers/run")
set_tests_properties(layers PROPERTIES LABELS end-to-end)

# benchmarks/<name>.cpp becomes the program bench-<name>.
add_custom_target(benchmarks)
file(GLOB sources CONFIGURE_DEPENDS benchmarks/*.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_executable(bench-${name} EXCLUDE_FROM_ALL "${source}")
  target_link_libraries(bench-${name} PRIVATE reprove_papers benchmark::benchmark)
  target_compile_options(bench-${name} PRIVATE -O2)
  add_dependencies(benchmarks bench-${name})
endforeach()

# The plain loops that the simulator is measured against get every advantage.
if(TARGET bench-simulation)
  target_sources(bench-simulation PRIVATE benchmarks/plain/loops.cpp)
  set_property(SOURCE benchmarks/plain/loops.cpp
               PROPERTY COMPILE_OPTIONS -O3 -march=native -ffp-contract=fast)
endif()

add_subdirectory(fuzz)

# Declared so that clang-tidy finds a compile command; tests/install/run builds it as a user would.
add_executable(tutorial EXCLUDE_FROM_ALL "${PROJECT_SOURCE_DIR}/docs/tutorial/logistic.cpp")
target_link_libraries(tutorial PRIVATE reprove)
target_compile_definitions(tutorial PRIVATE LEDGER="${PROJECT_SOURCE_DIR}/docs/tutorial/claims.toml")
