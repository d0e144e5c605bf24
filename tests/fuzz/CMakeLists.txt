# One libFuzzer target for each kind of file. They link the readers, but no engine.
function(wordeq_fuzzer name)
  cmake_parse_arguments(PARSE_ARGV 1 given "" "" "SOURCES;LIBRARIES")
  add_executable(fuzz_${name} ${name}.cpp ${given_SOURCES})
  target_include_directories(fuzz_${name} PRIVATE .. ${PROJECT_SOURCE_DIR}/solver)
  target_link_libraries(fuzz_${name} PRIVATE ${given_LIBRARIES})
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
endfunction()

wordeq_fuzzer(smtlib LIBRARIES wordeq_problem checker)
wordeq_fuzzer(weq LIBRARIES wordeq_problem checker SOURCES
  ${PROJECT_SOURCE_DIR}/solver/terms/forest.cpp ${PROJECT_SOURCE_DIR}/solver/terms/problem.cpp)
wordeq_fuzzer(certificate LIBRARIES checker)
wordeq_fuzzer(archive LIBRARIES wordeq_archive)
