# tandemcap_sources(TARGET PATTERN...): the files that match, in those directories and below.
#
# With TANDEMCAP_UNITY, CMake compiles the files of each directory as one unit, so no two of them
# may define the same private name. Most of a file's cost is the headers and templates that its
# neighbours use too, and ./run makes a new user wait for the first build.
function(tandemcap_sources target)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" ${ARGN})
  target_sources(${target} PRIVATE ${files})
  set_target_properties(
    ${target} PROPERTIES UNITY_BUILD ${TANDEMCAP_UNITY} UNITY_BUILD_MODE GROUP
                         UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTNEXTLINE(bugprone-suspicious-include)")
  foreach(file IN LISTS files)
    cmake_path(GET file PARENT_PATH directory)
    string(MAKE_C_IDENTIFIER "${directory}" group)
    set_source_files_properties("${file}" PROPERTIES UNITY_GROUP "${group}")
  endforeach()
endfunction()

# tandemcap_layer(NAME LIBRARY... [HEADERS LIBRARY...]): the part of the library that is in src/NAME.
# Beside fmt it sees only the libraries that are named. Those after HEADERS have nothing to link.
function(tandemcap_layer name)
  cmake_parse_arguments(layer "" "" HEADERS ${ARGN})
  set(target tandemcap_${name})
  add_library(${target} OBJECT)
  tandemcap_sources(${target} src/${name}/*.cpp src/${name}/*.c)
  target_include_directories(${target} PRIVATE include src "${OUTPUT_DIR}")
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  target_link_libraries(${target} PRIVATE fmt::fmt ${layer_UNPARSED_ARGUMENTS} ${layer_HEADERS})
  if(TANDEMCAP_FUZZ)
    # Only the readers guide the fuzzer, so that the same build runs the tests at a fair speed.
    target_compile_options(${target} PRIVATE -fsanitize=fuzzer-no-link
                           "-fsanitize-coverage-allowlist=${PROJECT_SOURCE_DIR}/tests/fuzz/guides.txt")
  endif()
  target_sources(tandemcap PRIVATE $<TARGET_OBJECTS:${target}>)
  target_link_libraries(tandemcap PRIVATE fmt::fmt ${layer_UNPARSED_ARGUMENTS})
endfunction()
