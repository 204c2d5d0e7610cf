# libarchive, libmagic and libpng are loaded on demand, so building needs only their headers.
find_path(geosfs_archive_INCLUDE archive.h)
find_path(geosfs_magic_INCLUDE magic.h)
find_path(geosfs_png_INCLUDE png.h)
if(NOT geosfs_archive_INCLUDE OR NOT geosfs_magic_INCLUDE OR NOT geosfs_png_INCLUDE)
    message(FATAL_ERROR "libarchive, libmagic or libpng was not found. On Debian and Ubuntu, "
                        "install libarchive-dev, libmagic-dev and libpng-dev.")
endif()

add_library(geosfs_host STATIC
    budget.c gzip.c identify.c input.c libraries.c loader.c memory_stream.c pack.c packing.c
    picture.c reader.c unpack.c
)
set_source_files_properties(memory_stream.c PROPERTIES COMPILE_DEFINITIONS _GNU_SOURCE)
geosfs_strict(geosfs_host)
target_include_directories(geosfs_host PUBLIC ..)
target_include_directories(geosfs_host SYSTEM PRIVATE
    ${geosfs_archive_INCLUDE} ${geosfs_magic_INCLUDE} ${geosfs_png_INCLUDE})
target_link_libraries(geosfs_host PUBLIC geosfs PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
