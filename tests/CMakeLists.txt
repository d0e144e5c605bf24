find_package(Catch2 REQUIRED)
if(TARGET Catch2::Catch2WithMain)
  set(catch_main Catch2::Catch2WithMain)
else()
  file(CONFIGURE OUTPUT catch_main.cpp CONTENT "#define CATCH_CONFIG_MAIN\n#include <catch2/catch.hpp>\n")
  add_library(catch_main STATIC ${CMAKE_CURRENT_BINARY_DIR}/catch_main.cpp)
  set_target_properties(catch_main PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
  set(catch_main catch_main)
endif()

function(wordeq_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 given "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${given_SOURCES})
  target_include_directories(${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_link_libraries(${name} PRIVATE ${given_LIBRARIES} ${catch_main})
  target_compile_options(${name} PRIVATE -O0)  # The time goes into the libraries.
  set_target_properties(${name} PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR} UNITY_BUILD_BATCH_SIZE 0)
  add_test(NAME ${name} COMMAND ${name})
endfunction()

wordeq_tests(checker_tests LIBRARIES checker SOURCES
  checker/arithmetic_test.cpp checker/counting_test.cpp checker/disequations_test.cpp
  checker/equality_test.cpp checker/format_test.cpp checker/graph_test.cpp
  checker/languages_test.cpp checker/levi_test.cpp checker/powers_test.cpp
  checker/regular_test.cpp checker/resolution_test.cpp checker/smtlib_test.cpp
  checker/solution_test.cpp checker/weq_test.cpp checker/words_test.cpp
  checker/all_solutions_test.cpp checker/long_words_test.cpp checker/recompression_test.cpp
  checker/windows_test.cpp checker/mirrors_test.cpp checker/groups_test.cpp
  checker/relators_test.cpp checker/involution_test.cpp checker/cosets_test.cpp
  checker/functions_test.cpp checker/instances_test.cpp checker/scripts_test.cpp
  checker/goal_log_test.cpp checker/boundaries_test.cpp checker/parameters_test.cpp
  checker/terms_test.cpp checker/term_rules_test.cpp)

wordeq_tests(solver_tests LIBRARIES wordeq_api wordeq_terms wordeq_codes checker SOURCES
  solver/api_test.cpp solver/arithmetic_test.cpp solver/automata_test.cpp solver/boolean_test.cpp
  solver/engines_test.cpp solver/functions_test.cpp solver/groups_test.cpp
  solver/integer_test.cpp solver/large_test.cpp solver/long_words_test.cpp
  solver/one_variable_test.cpp solver/printing_test.cpp solver/random_formulas_test.cpp
  solver/random_systems_test.cpp solver/readers_test.cpp solver/recompression_test.cpp
  solver/regular_test.cpp solver/solutions_test.cpp
  solver/hulls_test.cpp solver/makanin_test.cpp solver/parameters_test.cpp solver/terms_test.cpp)

wordeq_tests(survival_tests LIBRARIES checker SOURCES
  trust/survival_test.cpp trust/term_survival_test.cpp)

wordeq_tests(forgery_tests LIBRARIES wordeq_solutions wordeq_terms checker SOURCES
  trust/collisions_test.cpp trust/forgery_test.cpp)
target_compile_definitions(forgery_tests PRIVATE
  WORDEQ_CERTIFICATES="${PROJECT_SOURCE_DIR}/certificates/v1")

foreach(name survival_tests forgery_tests)
  target_compile_options(${name} PRIVATE -O1)  # Here the time goes into the tests' own code.
endforeach()
