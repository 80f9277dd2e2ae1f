# A user's project. It takes the library from a git URL if it is given one, and as installed if not.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(DEFINED URL)
  include(FetchContent)
  FetchContent_Declare(tandemcap GIT_REPOSITORY "${URL}" GIT_TAG main)
  FetchContent_MakeAvailable(tandemcap)
else()
  find_package(tandemcap 0.1 REQUIRED)
endif()

add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE tandemcap::tandemcap)
