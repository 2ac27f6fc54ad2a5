# <paper>/<name>.cpp becomes the program <paper>-<name>, and a test.
set(programs "")
set(listing "")
file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source PARENT_PATH paper)
  cmake_path(GET paper FILENAME paper)
  cmake_path(GET source STEM LAST_ONLY name)
  add_executable(${paper}-${name} "${source}")
  target_link_libraries(${paper}-${name} PRIVATE paper_${paper})
  add_test(NAME ${paper}-${name} COMMAND ${paper}-${name} --out "${CMAKE_CURRENT_BINARY_DIR}/figures")
  set_tests_properties(${paper}-${name} PROPERTIES LABELS reproduction)
  list(APPEND programs ${paper}-${name})
  string(APPEND listing "${paper} ${name}\n")
endforeach()

# Parsing the standard headers is half of a short program's compile time.
if(REPROVE_UNITY)
  list(GET programs 0 first)
  list(SUBLIST programs 1 -1 others)
  target_precompile_headers(${first} PRIVATE <array> <optional> <reprove/reprove.hpp>)
  foreach(program IN LISTS others)
    target_precompile_headers(${program} REUSE_FROM ${first})
  endforeach()
endif()

# The front command reads this to know what it can run.
file(WRITE "${PROJECT_BINARY_DIR}/share/reprove/programs.txt" "${listing}")
set(REPROVE_PROGRAMS ${programs} PARENT_SCOPE)

add_custom_target(reproductions)
add_dependencies(reproductions reprove_command ${programs})
