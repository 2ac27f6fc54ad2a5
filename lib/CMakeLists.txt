# The core computes and judges. It reads no TOML, writes no JSON, draws nothing and has no command
# line; the library `reprove` adds those. .ci/layers checks this.
file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS support/*.cpp numeric/*.cpp expression/*.cpp
     dynamics/*.cpp simulation/*.cpp proof/*.cpp claims/*.cpp)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources ${core_sources} "${CMAKE_CURRENT_SOURCE_DIR}/cli/main.cpp")

function(reprove_add_library name dependencies)
  add_library(${name} SHARED ${ARGN})
  set_target_properties(${name} PROPERTIES
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
  target_compile_features(${name} PUBLIC cxx_std_20)
  target_include_directories(${name}
    PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>"
           "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>"
    PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
  target_link_libraries(${name} PRIVATE "$<BUILD_INTERFACE:${dependencies}>")
  # Binding the library's own calls when it is linked shortens every program's start.
  target_link_options(${name} PRIVATE LINKER:-Bsymbolic-functions)
endfunction()

reprove_add_library(reprove_core reprove_core_dependencies ${core_sources})
add_library(reprove::core ALIAS reprove_core)
set_target_properties(reprove_core PROPERTIES EXPORT_NAME core)

reprove_add_library(reprove reprove_dependencies ${sources})
add_library(reprove::reprove ALIAS reprove)
target_link_libraries(reprove PUBLIC reprove_core)

file(GLOB hot CONFIGURE_DEPENDS
     numeric/*.cpp expression/*.cpp dynamics/*.cpp dynamics/*/*.cpp proof/*.cpp syntax/*.cpp)
reprove_optimise(-O1 ${hot})
file(GLOB hottest CONFIGURE_DEPENDS simulation/*.cpp simulation/*/*.cpp)
reprove_optimise(-O2 ${hottest})

# The library with its internal headers, for this project's own papers and tests.
add_library(reprove_internal INTERFACE)
target_include_directories(reprove_internal INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(reprove_internal INTERFACE reprove reprove_dependencies)

string(JOIN "," libraries
  "Boost=${Boost_VERSION}" "Eigen=${Eigen3_VERSION}" "Highway=${hwy_VERSION}" "fmt=${fmt_VERSION}"
  "toml++=${tomlplusplus_VERSION}" "nlohmann-json=${nlohmann_json_VERSION}" "CLI11=${CLI11_VERSION}")
set(generated "${CMAKE_CURRENT_BINARY_DIR}/generated")
add_custom_target(reprove_build_info
  COMMAND "${CMAKE_COMMAND}" "-DSOURCE_DIR=${PROJECT_SOURCE_DIR}" "-DVERSION=${PROJECT_VERSION}"
          "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
          "-DLIBRARIES=${libraries}" "-DOUTPUT=${generated}/build_info.hpp"
          -P "${CMAKE_CURRENT_SOURCE_DIR}/cmake/write_build_info.cmake"
  BYPRODUCTS "${generated}/build_info.hpp" COMMENT "Recording the commit" VERBATIM)
add_dependencies(reprove reprove_build_info)

# The report's style sheet and script are compiled in.
file(READ report/page.css page_style)
file(READ report/page.js page_script)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS report/page.css report/page.js)
configure_file(cmake/page_assets.hpp.in "${generated}/page_assets.hpp" @ONLY)
set_property(SOURCE report/provenance.cpp report/html.cpp
             APPEND PROPERTY INCLUDE_DIRECTORIES "${generated}")

file(RELATIVE_PATH bin_to_programs "${CMAKE_INSTALL_FULL_BINDIR}"
     "${CMAKE_INSTALL_FULL_LIBEXECDIR}/reprove")
set_property(SOURCE cli/catalogue.cpp
             APPEND PROPERTY COMPILE_DEFINITIONS "REPROVE_BIN_TO_PROGRAMS=\"${bin_to_programs}\"")
reprove_unify(reprove_core)
reprove_unify(reprove)

if(REPROVE_BUILD_PAPERS)
  add_executable(reprove_command cli/main.cpp)
  set_target_properties(reprove_command PROPERTIES OUTPUT_NAME reprove)
  target_link_libraries(reprove_command PRIVATE reprove_internal)
endif()
