cmake_minimum_required(VERSION 3.22)
project(
  tandemcap
  VERSION 0.4.0
  DESCRIPTION "Rate regions of collision networks, confirmed by coded simulation"
  LANGUAGES C CXX)

option(TANDEMCAP_PROGRAM "Build the program beside the library" ${PROJECT_IS_TOP_LEVEL})
option(TANDEMCAP_INSTALL "Add the rules to install and package" ${PROJECT_IS_TOP_LEVEL})
option(TANDEMCAP_PYTHON "Build the Python module, as setup.py does; needs pybind11" OFF)
option(TANDEMCAP_TESTS "Build the tests" OFF)
option(TANDEMCAP_BENCHMARKS "Build the benchmarks, which need the peer libraries" OFF)
option(TANDEMCAP_UNITY "Compile each directory as one unit: a faster first build, and slower later ones" ON)
option(TANDEMCAP_STRICT "Treat warnings as errors" OFF)
option(TANDEMCAP_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(TANDEMCAP_FUZZ "Build the libFuzzer targets; needs clang" OFF)

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  find_program(CMAKE_CXX_COMPILER_LAUNCHER ccache)
  if(NOT CMAKE_CXX_COMPILER_LAUNCHER)
    unset(CMAKE_CXX_COMPILER_LAUNCHER CACHE)
  endif()
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_C_STANDARD 99)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
# A library is not needed until the link, so no core waits for it.
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(GNUInstallDirs)
include(Sources)
# Eigen's own version check refuses any major release but the one that is asked for.
find_package(Eigen3 REQUIRED NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "Eigen 3.4 or later is needed, and ${Eigen3_DIR} has ${Eigen3_VERSION}")
endif()
find_package(Boost 1.74 REQUIRED NO_MODULE)
find_package(Clp REQUIRED)
find_package(EXPAT REQUIRED)
find_package(fmt 8 REQUIRED)
find_package(hwy REQUIRED)
find_package(ICU REQUIRED COMPONENTS uc)
find_package(nlohmann_json 3.10 REQUIRED)
find_package(NLoptCxx REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
find_package(ZLIB REQUIRED)

# Containers are indexed with signed integers throughout, hence -Wno-sign-conversion. Fused
# multiply-add is off so that a result does not depend on the processor.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                    -ffp-contract=off "$<$<COMPILE_LANGUAGE:CXX>:-Wold-style-cast;-Wnon-virtual-dtor>")
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 sees overlapping copies in its own std::string.
  add_compile_options(-Wno-restrict)
endif()
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND TANDEMCAP_UNITY)
  # GCC takes every included file for a header that other units may share.
  add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-Wno-subobject-linkage>)
endif()
if(TANDEMCAP_STRICT)
  add_compile_options(-Werror)
endif()
if(TANDEMCAP_SANITIZE OR TANDEMCAP_FUZZ)
  add_compile_options(-fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

set(OUTPUT_DIR "${PROJECT_BINARY_DIR}/generated")
include(Embed)
include(Node)

add_library(tandemcap STATIC)
add_library(tandemcap::tandemcap ALIAS tandemcap)
target_compile_features(tandemcap PUBLIC cxx_std_20)
target_include_directories(tandemcap PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>"
                                            "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")

tandemcap_layer(region Clp::Clp NLoptCxx::NLoptCxx HEADERS Eigen3::Eigen)
tandemcap_layer(io EXPAT::EXPAT ICU::uc ZLIB::ZLIB HEADERS nlohmann_json::nlohmann_json)
tandemcap_layer(plan)
tandemcap_layer(simulation)
tandemcap_layer(sequence)
tandemcap_layer(coding hwy::hwy)
tandemcap_layer(network)
tandemcap_layer(core OpenMP::OpenMP_CXX HEADERS Boost::headers)
tandemcap_layer(node)
target_compile_definitions(tandemcap_region PRIVATE EIGEN_DONT_PARALLELIZE)
target_compile_definitions(tandemcap_core PRIVATE TANDEMCAP_VERSION="${PROJECT_VERSION}")
# Highway includes this file once for each instruction set.
set_source_files_properties(src/coding/transform.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# What the program and the Python module share.
if(TANDEMCAP_PROGRAM OR TANDEMCAP_PYTHON)
  find_package(Threads REQUIRED)
  add_library(tandemcap_commands STATIC)
  tandemcap_sources(tandemcap_commands src/commands/*.cpp)
  target_include_directories(tandemcap_commands PUBLIC src)
  target_link_libraries(tandemcap_commands PUBLIC tandemcap fmt::fmt Threads::Threads)
endif()

if(TANDEMCAP_PROGRAM)
  find_package(CLI11 REQUIRED)
  add_executable(tandemcap_cli)
  tandemcap_sources(tandemcap_cli src/cli/*.cpp)
  set_target_properties(tandemcap_cli PROPERTIES OUTPUT_NAME tandemcap)
  target_link_libraries(tandemcap_cli PRIVATE tandemcap_commands CLI11::CLI11)
endif()

if(TANDEMCAP_PYTHON)
  include(PythonModule)
endif()

if(TANDEMCAP_INSTALL)
  include(Install)
endif()

if(TANDEMCAP_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(TANDEMCAP_BENCHMARKS)
  add_subdirectory(tests/benchmarks)
endif()
if(TANDEMCAP_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
