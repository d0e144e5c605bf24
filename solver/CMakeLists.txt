find_package(Threads REQUIRED)
find_path(BOOST_INCLUDE_DIR boost/graph/topological_sort.hpp REQUIRED)
find_path(CLI11_INCLUDE_DIR CLI/CLI.hpp REQUIRED)
find_path(CADICAL_INCLUDE_DIR cadical.hpp REQUIRED)
find_library(CADICAL_LIBRARY cadical REQUIRED)
find_path(NETTLE_INCLUDE_DIR nettle/sha2.h REQUIRED)
find_library(NETTLE_LIBRARY NAMES libnettle.a nettle REQUIRED)

add_library(wordeq_include INTERFACE)
target_include_directories(wordeq_include INTERFACE include)

# Makes the folder `name` a library on top of the layer `below`. Its headers are reached through an
# include directory that holds nothing else, so including a higher layer does not compile.
function(wordeq_layer name below)
  set(view ${CMAKE_CURRENT_BINARY_DIR}/layers/${name})
  file(MAKE_DIRECTORY ${view})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/${name} ${view}/${name} SYMBOLIC)
  list(TRANSFORM ARGN PREPEND ${name}/)
  add_library(wordeq_${name} STATIC ${ARGN})
  target_include_directories(wordeq_${name} PUBLIC ${view})
  target_link_libraries(wordeq_${name} PUBLIC wordeq_${below})
endfunction()

wordeq_layer(base include budget.cpp files.cpp integer.cpp process.cpp watchdog.cpp)
target_link_libraries(wordeq_base PRIVATE gmp::gmpxx PUBLIC Threads::Threads)

wordeq_layer(arithmetic base
  elimination.cpp integer_system.cpp lattice.cpp simplex.cpp term.cpp witness.cpp)
target_include_directories(wordeq_arithmetic SYSTEM PUBLIC ${BOOST_INCLUDE_DIR})

wordeq_layer(automata arithmetic
  automaton.cpp exploration.cpp expressions.cpp involution.cpp languages.cpp lengths.cpp minimal.cpp
  placeholders.cpp recoding.cpp shape.cpp)

wordeq_layer(words automata
  comparison.cpp factors.cpp fingerprint.cpp free_group.cpp reading.cpp recompression.cpp
  slicing.cpp store.cpp substitution.cpp word.cpp)

wordeq_layer(problem words
  context.cpp evaluation.cpp facts.cpp smtlib_strings.cpp
  formulas.cpp problem.cpp smtlib.cpp smtlib_lexer.cpp smtlib_names.cpp smtlib_operators.cpp
  smtlib_regular.cpp smtlib_terms.cpp source.cpp weq.cpp weq_regular.cpp
  smtlib_declarations.cpp smtlib_options.cpp smtlib_questions.cpp
  reductions.cpp weq_headers.cpp weq_lexer.cpp)

wordeq_layer(proof problem
  arithmetic_rules.cpp certificate.cpp counting_rules.cpp derivation.cpp disequation_rules.cpp
  joints.cpp letters.cpp levi_rules.cpp long_word_rules.cpp mirror_rules.cpp power_rules.cpp
  recompression_rules.cpp refutation.cpp regular_rules.cpp solution.cpp structure_rules.cpp
  window_rules.cpp word_rules.cpp boundary_rules.cpp)
target_link_libraries(wordeq_proof PRIVATE nlohmann_json::nlohmann_json)

wordeq_layer(engines proof
  engine.cpp lineup.cpp parts.cpp portfolio.cpp
  bounded/bounded.cpp bounded/by_clauses.cpp bounded/by_lengths.cpp bounded/encoding.cpp
  bounded/filling.cpp bounded/positions.cpp
  large/definitions.cpp large/sampling.cpp large/thinning.cpp
  makanin/boundaries.cpp makanin/makanin.cpp makanin/transformation.cpp
  nielsen/canonical.cpp nielsen/course.cpp nielsen/endgame.cpp nielsen/membership_moves.cpp
  nielsen/moves.cpp nielsen/nielsen.cpp nielsen/replay.cpp nielsen/search.cpp nielsen/spelling.cpp
  one_variable/bulk.cpp one_variable/families.cpp one_variable/one_variable.cpp
  one_variable/prefix_lengths.cpp
  recompression/blocks.cpp recompression/compression.cpp recompression/crossings.cpp
  recompression/names.cpp recompression/planning.cpp
  simplify/constraints.cpp simplify/counts.cpp simplify/cuts.cpp simplify/disequations.cpp
  simplify/ends.cpp simplify/flow.cpp simplify/inner_cuts.cpp simplify/language_lengths.cpp
  simplify/lone_variables.cpp simplify/long_constants.cpp simplify/memberships.cpp
  simplify/mirrors.cpp simplify/narrowing.cpp simplify/normal_form.cpp simplify/projection.cpp
  simplify/rewriting.cpp simplify/simplify.cpp)
target_include_directories(wordeq_engines SYSTEM PRIVATE ${CADICAL_INCLUDE_DIR})
target_link_libraries(wordeq_engines PRIVATE ${CADICAL_LIBRARY})

wordeq_layer(groups engines
  ball.cpp cosets.cpp forms.cpp helpers.cpp parametric.cpp quotients.cpp shortcuts.cpp sums.cpp)

wordeq_layer(boolean groups
  clauses.cpp components.cpp conflicts.cpp decision.cpp resolution.cpp sat_solver.cpp search.cpp
  values.cpp
  functions/board.cpp functions/cdcl.cpp functions/completion.cpp functions/exposure.cpp
  functions/instances.cpp functions/layout.cpp
  functions/letter_sets.cpp functions/lettering.cpp functions/proof.cpp functions/reason.cpp
  functions/relevance.cpp functions/search.cpp functions/skeleton.cpp functions/tableau.cpp
  parameters/cases.cpp parameters/filling.cpp)
target_include_directories(wordeq_boolean SYSTEM PRIVATE ${CADICAL_INCLUDE_DIR})
target_link_libraries(wordeq_boolean PRIVATE ${CADICAL_LIBRARY})

wordeq_layer(solutions boolean
  census.cpp closed_forms.cpp coset_census.cpp drawing.cpp enumeration.cpp graph.cpp listing.cpp
  notation.cpp oracle.cpp printing.cpp pumping.cpp regex.cpp shortest.cpp)

# The library that is installed: the public interface, together with all the layers below it.
wordeq_layer(api solutions building.cpp solving.cpp)
set(api_objects "")
foreach(layer base arithmetic automata words problem proof engines groups boolean solutions api)
  list(APPEND api_objects $<TARGET_OBJECTS:wordeq_${layer}>)
endforeach()
add_library(wordeq_library STATIC ${api_objects})
add_library(wordeq::wordeq ALIAS wordeq_library)
set_target_properties(wordeq_library PROPERTIES OUTPUT_NAME wordeq EXPORT_NAME wordeq LINKER_LANGUAGE CXX)
target_compile_features(wordeq_library PUBLIC cxx_std_20)
target_include_directories(wordeq_library PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
# Once it is installed, packaging/wordeq-config.cmake finds the other libraries.
target_link_libraries(wordeq_library INTERFACE
  $<BUILD_INTERFACE:${CADICAL_LIBRARY}> $<BUILD_INTERFACE:gmp::gmpxx> Threads::Threads)

wordeq_layer(terms engines
  compression.cpp forest.cpp popping.cpp preorder.cpp problem.cpp recompression.cpp rules.cpp
  solving.cpp unifier.cpp values.cpp)
set_target_properties(wordeq_terms PROPERTIES UNITY_BUILD_BATCH_SIZE 0)

wordeq_layer(codes base hulls.cpp)

wordeq_layer(archive base
  attempt.cpp audit.cpp bag.cpp batch.cpp crew.cpp folder.cpp hashing.cpp inventory.cpp merge.cpp
  records.cpp writer.cpp)
set_target_properties(wordeq_archive PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(wordeq_archive SYSTEM PUBLIC ${NETTLE_INCLUDE_DIR})
target_link_libraries(wordeq_archive PRIVATE nlohmann_json::nlohmann_json ${NETTLE_LIBRARY} wordeq_enclosures)
include(archive/enclosures.cmake)

wordeq_layer(explain solutions
  cases.cpp claims.cpp dot.cpp explain.cpp grammar.cpp html.cpp outline.cpp question.cpp
  relators.cpp sentences.cpp text.cpp transcript.cpp vocabulary.cpp witnesses.cpp)
# One group, since most of it needs nlohmann/json. Optimising all that text would gain nothing.
set_target_properties(wordeq_explain PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(wordeq_explain PRIVATE $<$<CONFIG:Release>:-Og>)
target_include_directories(wordeq_explain SYSTEM PRIVATE ${NETTLE_INCLUDE_DIR})
target_link_libraries(wordeq_explain PRIVATE nlohmann_json::nlohmann_json ${NETTLE_LIBRARY})

wordeq_layer(cli explain
  answering.cpp certificate_file.cpp checked_script.cpp checking.cpp cores.cpp output.cpp
  hull_report.cpp progress.cpp responder.cpp session.cpp settings.cpp statistics.cpp foreign_flags.cpp
  arguments.cpp commands.cpp flags.cpp)
# CLI11 takes long to compile, so the files that use it are one group.
set_target_properties(wordeq_cli PROPERTIES UNITY_BUILD_MODE GROUP)
get_target_property(cli_sources wordeq_cli SOURCES)
set_source_files_properties(${cli_sources} PROPERTIES UNITY_GROUP rest)
set_source_files_properties(cli/arguments.cpp cli/commands.cpp cli/flags.cpp PROPERTIES UNITY_GROUP flags)
target_link_libraries(wordeq_cli PUBLIC wordeq_terms PRIVATE wordeq_archive wordeq_codes)
target_include_directories(wordeq_cli SYSTEM PRIVATE ${CLI11_INCLUDE_DIR})
target_compile_definitions(wordeq_cli PRIVATE WORDEQ_VERSION="${PROJECT_VERSION}")

add_executable(wordeq cli/main.cpp)
target_link_libraries(wordeq PRIVATE wordeq_cli)
wordeq_program(wordeq)
add_dependencies(wordeq wordeq-check)  # --check runs it.
