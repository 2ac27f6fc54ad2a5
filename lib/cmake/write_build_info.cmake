# Run as a script at each build, so that a report names the commit that it was built from.
set(COMMIT "unknown")
find_program(git git)
if(git AND EXISTS "${SOURCE_DIR}/.git")
  execute_process(COMMAND "${git}" describe --always --dirty --abbrev=12 --exclude=*
                  WORKING_DIRECTORY "${SOURCE_DIR}" RESULT_VARIABLE failed
                  OUTPUT_VARIABLE described OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  if(NOT failed)
    set(COMMIT "${described}")
  endif()
endif()
# "name=version,…" becomes a list of C++ initialisers.
string(REGEX REPLACE "([^=,]+)=([^,]*)" "{\"\\1\", \"\\2\"}" LIBRARIES "${LIBRARIES}")
configure_file("${CMAKE_CURRENT_LIST_DIR}/build_info.hpp.in" "${OUTPUT}" @ONLY)
