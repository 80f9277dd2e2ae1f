# Defines NLoptCxx::NLoptCxx. Debian ships two NLoptConfig.cmake files with different targets, and
# which one find_package(NLopt) takes depends on what else is installed.
find_path(NLoptCxx_INCLUDE_DIR nlopt.hpp)
find_library(NLoptCxx_LIBRARY NAMES nlopt_cxx nlopt)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(NLoptCxx REQUIRED_VARS NLoptCxx_LIBRARY NLoptCxx_INCLUDE_DIR)

if(NLoptCxx_FOUND AND NOT TARGET NLoptCxx::NLoptCxx)
  add_library(NLoptCxx::NLoptCxx UNKNOWN IMPORTED)
  set_target_properties(
    NLoptCxx::NLoptCxx PROPERTIES IMPORTED_LOCATION "${NLoptCxx_LIBRARY}"
                                  INTERFACE_INCLUDE_DIRECTORIES "${NLoptCxx_INCLUDE_DIR}")
endif()
