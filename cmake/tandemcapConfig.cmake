# The library is static, so a program that uses it links its dependencies too.
include(CMakeFindDependencyMacro)
find_dependency(EXPAT)
find_dependency(fmt 8)
find_dependency(hwy)
find_dependency(OpenMP COMPONENTS CXX)
find_dependency(ZLIB)

list(PREPEND CMAKE_MODULE_PATH "${CMAKE_CURRENT_LIST_DIR}")
find_package(Clp QUIET)
find_package(NLoptCxx QUIET)
list(POP_FRONT CMAKE_MODULE_PATH)
if(NOT Clp_FOUND OR NOT NLoptCxx_FOUND)
  set(tandemcap_FOUND FALSE)
  set(tandemcap_NOT_FOUND_MESSAGE "CLP or NLopt is missing; on Debian, install coinor-libclp-dev and libnlopt-cxx-dev")
  return()
endif()

include("${CMAKE_CURRENT_LIST_DIR}/tandemcapTargets.cmake")
