cmake_minimum_required(VERSION 3.20)
project(greenfront LANGUAGES CXX)

set(GREENFRONT_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 CONFIG REQUIRED)
find_package(Threads REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS cpp/*.cpp bindings/*.cpp)
pybind11_add_module(_core NO_EXTRAS ${sources})
target_include_directories(_core PRIVATE cpp)
target_link_libraries(_core PRIVATE Threads::Threads)

# Fused multiply-adds round differently, and a seed must give the same plans on every processor.
target_compile_options(_core PRIVATE -Wall -Wextra -ffp-contract=off -fno-math-errno)

if(GREENFRONT_SANITIZE)
  target_compile_options(_core PRIVATE -fsanitize=${GREENFRONT_SANITIZE} -fno-sanitize-recover=all
                                       -O1 -g1 -UNDEBUG -D_GLIBCXX_ASSERTIONS)
  target_link_options(_core PRIVATE -fsanitize=${GREENFRONT_SANITIZE})
else()
  include(CheckIPOSupported)
  check_ipo_supported(RESULT link_time_optimisation)
  set_property(TARGET _core PROPERTY INTERPROCEDURAL_OPTIMIZATION_RELEASE ${link_time_optimisation})
endif()

install(TARGETS _core DESTINATION greenfront)
