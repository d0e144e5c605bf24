cmake_minimum_required(VERSION 3.18)
project(wordeq VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "Solver for word equations whose every answer can be rechecked")

option(WORDEQ_TESTS "Build the tests" OFF)
option(WORDEQ_FUZZERS "Build the fuzzers, which need Clang (scripts/fuzz.sh)" OFF)

include(GNUInstallDirs)
include(checker/settings.cmake)
add_subdirectory(checker)
add_subdirectory(solver)
include(packaging/install.cmake)

if(WORDEQ_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(WORDEQ_FUZZERS)
  add_subdirectory(tests/fuzz)
endif()
