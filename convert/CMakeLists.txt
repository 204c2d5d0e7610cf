add_library(geosfs_convert INTERFACE)
add_subdirectory(text)
