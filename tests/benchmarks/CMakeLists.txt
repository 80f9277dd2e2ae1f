find_package(benchmark REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(peers REQUIRED IMPORTED_TARGET ipopt libisal)
find_library(jerasure Jerasure REQUIRED)
find_path(jerasure_headers galois.h PATH_SUFFIXES jerasure REQUIRED)

file(GLOB benchmark_sources CONFIGURE_DEPENDS *.cpp)
add_executable(tandemcap_benchmarks ${benchmark_sources} ../support/reference.cpp
                                    ../sandbox/sandbox.cpp)
target_include_directories(tandemcap_benchmarks PRIVATE .. ../../src)
target_include_directories(tandemcap_benchmarks SYSTEM PRIVATE "${jerasure_headers}")
target_compile_definitions(
  tandemcap_benchmarks PRIVATE TANDEMCAP_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                               TANDEMCAP_PROGRAM="$<TARGET_FILE:tandemcap_cli>")
target_link_libraries(
  tandemcap_benchmarks PRIVATE tandemcap fmt::fmt nlohmann_json::nlohmann_json benchmark::benchmark
                               PkgConfig::peers "${jerasure}")
add_dependencies(tandemcap_benchmarks tandemcap_cli)
