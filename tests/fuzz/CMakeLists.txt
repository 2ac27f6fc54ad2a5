# <name>.cpp becomes the libFuzzer program fuzz-<name>, which the target `fuzz` runs. It starts from
# corpus/<name>/ and <name>.dict where they exist. What it finds stays in the build folder.
set(REPROVE_FUZZ_SECONDS 30 CACHE STRING "How long the target `fuzz` runs each fuzzer")
add_custom_target(fuzz)
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  # Declared in every build, so that clang-tidy finds a compile command.
  add_executable(fuzz-${name} EXCLUDE_FROM_ALL "${source}")
  target_link_libraries(fuzz-${name} PRIVATE reprove_internal)
  target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)

  set(start "")
  if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/corpus/${name}")
    list(APPEND start "${CMAKE_CURRENT_SOURCE_DIR}/corpus/${name}")
  endif()
  if(EXISTS "${CMAKE_CURRENT_SOURCE_DIR}/${name}.dict")
    list(APPEND start "-dict=${CMAKE_CURRENT_SOURCE_DIR}/${name}.dict")
  endif()
  add_custom_target(run-fuzz-${name}
    COMMAND "${CMAKE_COMMAND}" -E make_directory found/${name}
    COMMAND fuzz-${name} -max_total_time=${REPROVE_FUZZ_SECONDS} -timeout=20 -verbosity=0
            -print_final_stats=1 -artifact_prefix=${CMAKE_CURRENT_BINARY_DIR}/${name}- found/${name} ${start}
    USES_TERMINAL VERBATIM)
  add_dependencies(fuzz run-fuzz-${name})
endforeach()
