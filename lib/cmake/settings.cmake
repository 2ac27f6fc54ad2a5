set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_LINK_DEPENDS_NO_SHARED ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")

add_compile_options(
  -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wold-style-cast -Wnon-virtual-dtor
  -Wno-missing-field-initializers
  # A fused multiply-add would make the last bit of a double depend on the processor.
  -ffp-contract=off
  -fno-semantic-interposition
  $<$<BOOL:${REPROVE_WERROR}>:-Werror>)

if(REPROVE_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
if(REPROVE_SANITIZE OR REPROVE_FUZZ)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -g1
                      -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

# Compile time is a user's first wait. With no build type, only the code that a run spends its time
# in is optimised, each part to the level that pays.
function(reprove_optimise level)
  if(NOT CMAKE_BUILD_TYPE)
    set_property(SOURCE ${ARGN} APPEND PROPERTY COMPILE_OPTIONS ${level})
  endif()
endfunction()

# Programs find the ledgers and the gnuplot scripts beside the library, as in an installation.
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/share/reprove")
foreach(folder papers plots)
  file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${folder}" "${PROJECT_BINARY_DIR}/share/reprove/${folder}"
       SYMBOLIC)
endforeach()
