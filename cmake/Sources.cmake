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
