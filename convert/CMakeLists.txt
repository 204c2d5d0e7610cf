add_library(geosfs_convert STATIC
    convert.c kinds.c printer.c result.c
    bitmap.c picture.c pictures.c fit_colours.c fit_dither.c fit_size.c
    bdf_read.c bdf_write.c font.c specimen.c
)
geosfs_strict(geosfs_convert)
target_include_directories(geosfs_convert PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(geosfs_convert PUBLIC geosfs geosfs_host)

add_subdirectory(text)
