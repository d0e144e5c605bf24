# For find_package(wordeq). It defines the target wordeq::wordeq, a static library.
include(CMakeFindDependencyMacro)
find_dependency(Threads)

set(wordeq_libraries "")
foreach(wordeq_needed cadical gmpxx gmp)
  find_library(WORDEQ_${wordeq_needed}_LIBRARY ${wordeq_needed})
  if(NOT WORDEQ_${wordeq_needed}_LIBRARY)
    set(wordeq_FOUND FALSE)
    set(wordeq_NOT_FOUND_MESSAGE
      "The library ${wordeq_needed} is missing. On Debian, install libcadical-dev and libgmp-dev.")
    return()
  endif()
  list(APPEND wordeq_libraries ${WORDEQ_${wordeq_needed}_LIBRARY})
endforeach()

if(NOT TARGET wordeq::wordeq)
  include(${CMAKE_CURRENT_LIST_DIR}/wordeq-targets.cmake)
  set_property(TARGET wordeq::wordeq APPEND PROPERTY INTERFACE_LINK_LIBRARIES ${wordeq_libraries})
endif()
