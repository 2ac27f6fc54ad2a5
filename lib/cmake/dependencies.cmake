find_package(Boost 1.74 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(CLI11 REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(Threads REQUIRED)

# These ship no CMake package.
foreach(library gmp mpfr mpfi dsdp flint z3)
  find_library(REPROVE_${library}_LIBRARY ${library} REQUIRED)
endforeach()
find_path(REPROVE_random123_INCLUDE_DIR Random123/philox.h REQUIRED)

add_library(reprove_core_dependencies INTERFACE)
target_include_directories(reprove_core_dependencies SYSTEM INTERFACE
  "${REPROVE_random123_INCLUDE_DIR}")
target_link_libraries(reprove_core_dependencies INTERFACE
  Boost::headers Eigen3::Eigen fmt::fmt hwy::hwy Threads::Threads ${CMAKE_DL_LIBS}
  ${REPROVE_flint_LIBRARY} ${REPROVE_z3_LIBRARY}
  ${REPROVE_mpfi_LIBRARY} ${REPROVE_mpfr_LIBRARY} ${REPROVE_gmp_LIBRARY} ${REPROVE_dsdp_LIBRARY})

add_library(reprove_dependencies INTERFACE)
target_link_libraries(reprove_dependencies INTERFACE
  reprove_core_dependencies nlohmann_json::nlohmann_json CLI11::CLI11 tomlplusplus::tomlplusplus)
