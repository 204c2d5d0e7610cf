target_sources(geosfs_program PRIVATE mount.c)

# Relative, so that an install works under any prefix and can be moved.
file(RELATIVE_PATH libexec ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/geosfs)
target_compile_definitions(geosfs_program PRIVATE GEOSFS_LIBEXEC="${libexec}")
