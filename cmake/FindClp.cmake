# Defines Clp::Clp. COIN-OR's simplex solver installs no CMake package of its own.
find_path(Clp_INCLUDE_DIR Clp_C_Interface.h PATH_SUFFIXES coin coin-or clp/coin)
find_path(Clp_UTILS_INCLUDE_DIR CoinPragma.hpp PATH_SUFFIXES coin coin-or coinutils/coin)
find_library(Clp_LIBRARY Clp)
find_library(Clp_UTILS_LIBRARY CoinUtils)

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(
  Clp REQUIRED_VARS Clp_LIBRARY Clp_UTILS_LIBRARY Clp_INCLUDE_DIR Clp_UTILS_INCLUDE_DIR
  REASON_FAILURE_MESSAGE "On Debian, install coinor-libclp-dev")

if(Clp_FOUND AND NOT TARGET Clp::Clp)
  add_library(Clp::Clp UNKNOWN IMPORTED)
  set_target_properties(
    Clp::Clp PROPERTIES IMPORTED_LOCATION "${Clp_LIBRARY}" INTERFACE_LINK_LIBRARIES "${Clp_UTILS_LIBRARY}"
                        INTERFACE_INCLUDE_DIRECTORIES "${Clp_INCLUDE_DIR};${Clp_UTILS_INCLUDE_DIR}")
endif()
