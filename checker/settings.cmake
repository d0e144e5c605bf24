# Compiler settings, and the libraries that both programs use. This file lives with the checker so
# that the checker's folder builds alone.
include_guard(GLOBAL)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_BINARY_DIR}/bin)
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

# Most of the compiler's time goes into headers, so files are compiled in groups.
set(CMAKE_UNITY_BUILD ON CACHE BOOL "Compile source files in groups")
set(CMAKE_UNITY_BUILD_BATCH_SIZE 8 CACHE STRING "Files in a group, or 0 for a whole library")
# A library is compiled without waiting for those that it links.
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)

option(WORDEQ_WERROR "Treat warnings as errors" OFF)
option(WORDEQ_STATIC "Link the programs statically, which halves their start-up time" ON)
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize" OR NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  set(WORDEQ_STATIC OFF)
endif()

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # These fire falsely inside std::string, std::variant and Boost's small_vector.
  add_compile_options(-Wno-restrict -Wno-maybe-uninitialized)
endif()
if(WORDEQ_WERROR)
  add_compile_options(-Werror)
endif()

find_package(nlohmann_json 3.7 REQUIRED)
find_path(GMP_INCLUDE_DIR gmpxx.h REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)
add_library(gmp::gmpxx INTERFACE IMPORTED GLOBAL)
target_include_directories(gmp::gmpxx INTERFACE ${GMP_INCLUDE_DIR})
get_filename_component(GMP_LIBRARY_DIR ${GMP_LIBRARY} DIRECTORY)
target_link_directories(gmp::gmpxx INTERFACE ${GMP_LIBRARY_DIR})
target_link_libraries(gmp::gmpxx INTERFACE gmpxx gmp)

function(wordeq_program target)
  target_compile_definitions(${target} PRIVATE WORDEQ_VERSION="${PROJECT_VERSION}")
  if(WORDEQ_STATIC)
    target_link_options(${target} PRIVATE -static)
  endif()
endfunction()
