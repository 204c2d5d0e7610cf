# `cpack` in the build folder makes the Debian package.
set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "^${PROJECT_SOURCE_DIR}/(build|\\.git|\\.cache)/")
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The geosfs developers <geosfs@example.invalid>"
    CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION
    "geosfs lists, extracts, writes, checks, converts and mounts D64, D71, D81 and
DNP images, and keeps info blocks, VLIR records and border files. It also runs
GEOS, from disks that the user supplies.

This package has the command, the C library and its headers.")

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION otherosfs)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")

# dpkg-shlibdeps sees what is linked, but neither what is loaded on demand nor fusermount3.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(depends "libarchive13 | libarchive13t64" "libmagic1 | libmagic1t64"
            "libpng16-16 | libpng16-16t64")
# Each release of cmark is a library and a package of its own.
find_file(geosfs_cmark_VERSION_HEADER cmark_version.h)
file(STRINGS ${geosfs_cmark_VERSION_HEADER} cmark_version REGEX "define CMARK_VERSION_STRING")
string(REGEX MATCH "[0-9.]+" cmark_version "${cmark_version}")
list(APPEND depends libcmark${cmark_version})
if(TARGET geosfs_mount)
    list(APPEND depends fuse3)
endif()
if(GEOSFS_PACKS_RELOCATIONS)
    # No symbol shows this need, so dpkg-shlibdeps misses it.
    list(APPEND depends "libc6 (>= 2.36)")
endif()
list(JOIN depends ", " CPACK_DEBIAN_PACKAGE_DEPENDS)
if(GEOSFS_HAS_WINDOW)
    # Only recommended, because it brings X11 and sound along.
    set(CPACK_DEBIAN_PACKAGE_RECOMMENDS libsdl2-2.0-0)
endif()

set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/DebianLayout.cmake)
set(CPACK_GEOSFS_LINKED_PACKAGES libjansson-dev libmd-dev)
include(CPack)
