# Every installed path is found relative to another, so an installation can be moved.
include(CMakePackageConfigHelpers)

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/reprove")
set_target_properties(reprove PROPERTIES INSTALL_RPATH "$ORIGIN")
install(TARGETS reprove reprove_core EXPORT reprove)
install(DIRECTORY lib/include/reprove TYPE INCLUDE)
install(DIRECTORY plots DESTINATION share/reprove)
install(DIRECTORY docs/ DESTINATION "${CMAKE_INSTALL_DOCDIR}/docs")
install(FILES README.md TYPE DOC)
# The public headers include nothing but the standard library, so the package has no dependencies.
install(EXPORT reprove NAMESPACE reprove:: FILE reproveConfig.cmake DESTINATION "${package_dir}")
write_basic_package_version_file(reproveConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(FILES "${PROJECT_BINARY_DIR}/reproveConfigVersion.cmake" DESTINATION "${package_dir}")

function(reprove_install_programs folder)
  cmake_path(ABSOLUTE_PATH folder BASE_DIRECTORY "${CMAKE_INSTALL_PREFIX}" OUTPUT_VARIABLE full)
  file(RELATIVE_PATH to_library "${full}" "${CMAKE_INSTALL_FULL_LIBDIR}")
  set_target_properties(${ARGN} PROPERTIES INSTALL_RPATH "$ORIGIN/${to_library}")
  install(TARGETS ${ARGN} RUNTIME DESTINATION "${folder}")
endfunction()

if(REPROVE_BUILD_PAPERS)
  reprove_install_programs("${CMAKE_INSTALL_BINDIR}" reprove_command)
  reprove_install_programs("${CMAKE_INSTALL_LIBEXECDIR}/reprove" ${REPROVE_PROGRAMS})
  install(FILES "${PROJECT_BINARY_DIR}/share/reprove/programs.txt" DESTINATION share/reprove)
  install(DIRECTORY papers DESTINATION share/reprove FILES_MATCHING PATTERN claims.toml)
  install(DIRECTORY papers TYPE DOC FILES_MATCHING PATTERN README.md)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The reprove developers")
set(CPACK_PACKAGE_DESCRIPTION
    "Gives each claim of a paper a verdict with its evidence, traces a wrong number\nto its cause, and writes a report that a referee can read.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
# dpkg-shlibdeps adds the shared libraries to these.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gnuplot-nox | gnuplot-qt | gnuplot-x11, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
include(CPack)
