cmake_minimum_required(VERSION 3.25)
project(reprove VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Recomputes and checks the numbers, formulas and figures of stability papers")

option(REPROVE_BUILD_PAPERS "Build the four papers and the front command" ${PROJECT_IS_TOP_LEVEL})
option(REPROVE_BUILD_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(REPROVE_INSTALL "Add the rules for installing and packaging" ${PROJECT_IS_TOP_LEVEL})
option(REPROVE_WERROR "Treat warnings as errors" OFF)
option(REPROVE_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(REPROVE_FUZZ "Build the libFuzzer targets; needs Clang" OFF)
# A compiler cache does better with small units.
include(CMakeDependentOption)
cmake_dependent_option(REPROVE_UNITY "Compile each folder as one unit" ON
                       "NOT CMAKE_CXX_COMPILER_LAUNCHER" OFF)

include(GNUInstallDirs)
include(lib/cmake/settings.cmake)
include(lib/cmake/dependencies.cmake)
include(lib/cmake/unity.cmake)

if(PROJECT_IS_TOP_LEVEL)
  enable_testing()
endif()

add_subdirectory(lib)
if(REPROVE_BUILD_PAPERS)
  add_subdirectory(papers)
  add_subdirectory(reproductions)
endif()
if(REPROVE_BUILD_TESTS)
  add_subdirectory(tests)
endif()
if(REPROVE_INSTALL)
  include(lib/cmake/install.cmake)
endif()
