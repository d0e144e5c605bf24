# The library that holds the files which every archive gets.
set(root ${PROJECT_SOURCE_DIR})
file(GLOB_RECURSE enclosed RELATIVE ${root} CONFIGURE_DEPENDS
  ${root}/checker/*.cpp ${root}/checker/*.hpp ${root}/checker/*.1)
list(FILTER enclosed EXCLUDE REGEX "^checker/build")
set(pairs data/RECHECK.md ${CMAKE_CURRENT_LIST_DIR}/RECHECK.md data/checker/LICENSE ${root}/LICENSE)
foreach(file IN LISTS enclosed ITEMS checker/CMakeLists.txt checker/settings.cmake)
  list(APPEND pairs data/${file} ${root}/${file})
endforeach()
foreach(file docs/certificates.md docs/command-line.md docs/functions.md docs/limits.md docs/rules.md
    docs/sessions.md docs/trust.md docs/weq.md docs/parameters.md
    docs/term-rules.md docs/terms.md certificates/schema.json)
  get_filename_component(name ${file} NAME)
  list(APPEND pairs data/specification/${name} ${root}/${file})
endforeach()
set(sources ${pairs})
list(FILTER sources EXCLUDE REGEX "^data/")

set(generated ${CMAKE_CURRENT_BINARY_DIR}/enclosures.cpp)
add_custom_command(OUTPUT ${generated}
  COMMAND ${CMAKE_COMMAND} "-DLIST=${pairs}" -DOUTPUT=${generated} -P ${CMAKE_CURRENT_LIST_DIR}/enclose.cmake
  DEPENDS ${sources} ${CMAKE_CURRENT_LIST_DIR}/enclose.cmake
  VERBATIM)
add_library(wordeq_enclosures STATIC ${generated})
target_include_directories(wordeq_enclosures PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
set_target_properties(wordeq_enclosures PROPERTIES UNITY_BUILD OFF EXPORT_COMPILE_COMMANDS OFF)
