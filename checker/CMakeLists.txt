# The whole trusted base. It also builds alone: cmake -S checker -B build-checker
cmake_minimum_required(VERSION 3.18)
project(wordeq-check VERSION 0.1.0 LANGUAGES CXX)

include(${CMAKE_CURRENT_LIST_DIR}/settings.cmake)

add_library(checker STATIC
  cases.cpp check.cpp goal_log.cpp instances.cpp refutation.cpp resolution.cpp shape.cpp
  solution.cpp
  core/components.cpp core/constants.cpp core/derivatives.cpp core/elements.cpp core/equality.cpp
  core/free_group.cpp core/functions.cpp core/language_parameters.cpp core/languages.cpp
  core/parametric.cpp core/term.cpp core/words.cpp
  input/json.cpp input/notation.cpp input/problem.cpp input/sexpr.cpp input/smtlib.cpp
  input/smtlib_operators.cpp input/smtlib_terms.cpp input/text.cpp input/weq.cpp input/weq_group.cpp
  input/weq_regex.cpp
  rules/arithmetic.cpp rules/boundaries.cpp rules/chains.cpp rules/compression.cpp rules/cosets.cpp
  rules/counting.cpp rules/diophantine.cpp rules/disequations.cpp rules/levi.cpp
  rules/long_words.cpp rules/mirrors.cpp rules/one_variable.cpp rules/powers.cpp
  rules/recompression.cpp rules/regular.cpp rules/relators.cpp rules/rules.cpp rules/structure.cpp
  rules/windows.cpp rules/words.cpp
  terms/forest.cpp terms/graph.cpp terms/inference.cpp terms/preorder.cpp terms/reader.cpp
  terms/unification.cpp terms/values.cpp)
target_include_directories(checker PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(checker PUBLIC gmp::gmpxx PRIVATE nlohmann_json::nlohmann_json)

add_executable(wordeq-check main.cpp)
target_link_libraries(wordeq-check PRIVATE checker)
wordeq_program(wordeq-check)

include(GNUInstallDirs)
install(TARGETS wordeq-check COMPONENT checker)
install(FILES wordeq-check.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT checker)
