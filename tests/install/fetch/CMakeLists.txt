# A user's project that takes reprove from a git URL.
cmake_minimum_required(VERSION 3.25)
project(fetcher LANGUAGES CXX)

include(FetchContent)
FetchContent_Declare(reprove GIT_REPOSITORY "${URL}" GIT_TAG "${TAG}")
FetchContent_MakeAvailable(reprove)

add_executable(logistic "${reprove_SOURCE_DIR}/docs/tutorial/logistic.cpp")
target_link_libraries(logistic PRIVATE reprove::reprove)
target_compile_definitions(logistic PRIVATE LEDGER="${reprove_SOURCE_DIR}/docs/tutorial/claims.toml")
