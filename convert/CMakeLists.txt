add_library(geosfs_convert STATIC result.c)
geosfs_strict(geosfs_convert)
target_include_directories(geosfs_convert PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(geosfs_convert PUBLIC geosfs geosfs_host)

add_subdirectory(text)
