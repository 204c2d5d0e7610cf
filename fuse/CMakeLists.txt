find_package(PkgConfig)
if(PKG_CONFIG_FOUND)
    pkg_check_modules(FUSE3 IMPORTED_TARGET fuse3)
endif()
if(NOT FUSE3_FOUND)
    message(STATUS "libfuse 3 was not found, so 'geosfs mount' will not work. "
                   "On Debian and Ubuntu, install libfuse3-dev and pkg-config.")
    return()
endif()

add_executable(geosfs_mount
    attributes.c content.c encode.c fields.c file_requests.c folder.c image.c main.c
    name_requests.c names.c naming.c node.c ordinals.c previews.c records.c rescue.c serve.c
    settings.c space.c store.c stored.c
)
set_target_properties(geosfs_mount PROPERTIES
    OUTPUT_NAME geosfs-mount RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
geosfs_strict(geosfs_mount)
target_compile_definitions(geosfs_mount PRIVATE FUSE_USE_VERSION=31)
target_link_libraries(geosfs_mount PRIVATE geosfs_cli geosfs_sha2 PkgConfig::FUSE3)
