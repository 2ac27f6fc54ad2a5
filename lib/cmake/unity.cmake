# Most of a small file's compile time goes into the headers and templates that it shares with its
# neighbours, so the sources of one folder are compiled as one unit. Their private names must
# therefore differ. CMake's own UNITY_BUILD would leave out every source that has its own options.
#
# Call this once the target has all its sources, and they their properties.
function(reprove_unify target)
  if(NOT REPROVE_UNITY)
    return()
  endif()
  get_target_property(sources ${target} SOURCES)
  set(compiled "")
  set(merged "")
  set(units "")
  foreach(source IN LISTS sources)
    get_property(options SOURCE "${source}" PROPERTY COMPILE_OPTIONS)
    get_property(has_includes SOURCE "${source}" PROPERTY INCLUDE_DIRECTORIES SET)
    get_property(has_definitions SOURCE "${source}" PROPERTY COMPILE_DEFINITIONS SET)
    # Such a file includes itself once for each instruction set.
    file(STRINGS "${source}" is_highway REGEX "HWY_TARGET_INCLUDE")
    if(has_includes OR has_definitions OR is_highway)
      list(APPEND compiled "${source}")
      continue()
    endif()
    cmake_path(GET source PARENT_PATH folder)
    file(RELATIVE_PATH folder "${PROJECT_SOURCE_DIR}" "${folder}")
    string(MAKE_C_IDENTIFIER "${folder}${options}" unit)
    list(APPEND units ${unit})
    list(APPEND merged "${source}")
    string(APPEND text_of_${unit} "#include \"${source}\"\n")
    set(options_of_${unit} "${options}")
  endforeach()

  list(REMOVE_DUPLICATES units)
  foreach(unit IN LISTS units)
    set(file "${CMAKE_CURRENT_BINARY_DIR}/unity/${unit}.cpp")
    file(CONFIGURE OUTPUT "${file}" CONTENT "@text_of_${unit}@" @ONLY)
    # GCC takes an included file for a header, in which private types would be suspect. And a
    # local name may well shadow a private one of another file.
    set_property(SOURCE "${file}" PROPERTY COMPILE_OPTIONS ${options_of_${unit}} -Wno-shadow
                 $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
    list(APPEND compiled "${file}")
  endforeach()
  set_property(TARGET ${target} PROPERTY SOURCES ${compiled})

  # Never built: it gives editors and clang-tidy a compile command for each file.
  if(merged)
    add_library(${target}_by_file OBJECT EXCLUDE_FROM_ALL ${merged})
    foreach(property INCLUDE_DIRECTORIES COMPILE_DEFINITIONS LINK_LIBRARIES)
      get_property(value TARGET ${target} PROPERTY ${property})
      set_property(TARGET ${target}_by_file PROPERTY ${property} "${value}")
    endforeach()
  endif()
endfunction()
