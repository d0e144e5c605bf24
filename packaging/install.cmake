# What `cmake --install` and CPack take besides the checker, which installs itself.
include(CMakePackageConfigHelpers)

install(TARGETS wordeq)
install(FILES packaging/wordeq.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES README.md LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs examples DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY certificates DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(PROGRAMS scripts/slurm/wordeq-array.sh DESTINATION ${CMAKE_INSTALL_DATADIR}/wordeq)

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/wordeq)
install(TARGETS wordeq_library EXPORT wordeq-targets)
install(DIRECTORY solver/include/wordeq TYPE INCLUDE)
install(EXPORT wordeq-targets NAMESPACE wordeq:: DESTINATION ${config_folder})
# A later release keeps the interface of every earlier one.
write_basic_package_version_file(${PROJECT_BINARY_DIR}/wordeq-config-version.cmake
  COMPATIBILITY AnyNewerVersion)
install(FILES packaging/wordeq-config.cmake ${PROJECT_BINARY_DIR}/wordeq-config-version.cmake
  DESTINATION ${config_folder})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The wordeq authors")
set(CPACK_PACKAGE_DESCRIPTION "wordeq solves equations over words and free groups, and SMT-LIB string problems.
It writes a certificate with each answer, which wordeq-check verifies.
This package also has the C++ library.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "graphviz, libcadical-dev, libgmp-dev")
if(NOT WORDEQ_STATIC)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
endif()
if(PROJECT_SOURCE_DIR STREQUAL CMAKE_SOURCE_DIR)
  include(CPack)
endif()
