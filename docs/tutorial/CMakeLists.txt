cmake_minimum_required(VERSION 3.25)
project(logistic LANGUAGES CXX)

find_package(reprove 0.1 REQUIRED)

add_executable(logistic logistic.cpp)
target_link_libraries(logistic PRIVATE reprove::reprove)
target_compile_definitions(logistic PRIVATE LEDGER="${CMAKE_CURRENT_SOURCE_DIR}/claims.toml")
