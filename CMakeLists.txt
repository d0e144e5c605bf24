cmake_minimum_required(VERSION 3.18)
project(wordeq VERSION 0.1.0 LANGUAGES CXX)

option(WORDEQ_TESTS "Build the tests" OFF)

include(checker/settings.cmake)
add_subdirectory(checker)
add_subdirectory(solver)

if(WORDEQ_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
