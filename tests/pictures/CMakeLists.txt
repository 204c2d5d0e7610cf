find_package(PNG REQUIRED)
add_library(png_files STATIC png_files.c)
target_link_libraries(png_files PUBLIC geosfs PkgConfig::CMOCKA PRIVATE PNG::PNG)

add_library(sketches STATIC sketches.c)
target_link_libraries(sketches PUBLIC library_support png_files geosfs_convert)

foreach(topic codecs fitting png fonts bdf damage real)
    geosfs_test(pictures_${topic} SOURCES test_${topic}.c LIBRARIES sketches)
endforeach()
target_link_libraries(test_pictures_png PRIVATE ZLIB::ZLIB)
geosfs_test(pictures_memory SOURCES test_memory.c LIBRARIES sketches library_scarcity)

foreach(topic commands applications)
    geosfs_test(pictures_${topic} SOURCES test_${topic}.c LIBRARIES cmd_rig png_files)
endforeach()
