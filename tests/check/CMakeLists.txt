add_library(check_support STATIC corrupt.c specimen.c stock.c)
target_link_libraries(check_support PUBLIC library_support)

foreach(topic corruptions memory mending problems repair undelete)
    geosfs_test(check_${topic} SOURCES test_${topic}.c LIBRARIES check_support)
endforeach()
target_link_libraries(test_check_mending PRIVATE container_writers)
target_link_libraries(test_check_undelete PRIVATE container_writers)
target_link_libraries(test_check_corruptions PRIVATE geosfs_verify)
target_link_libraries(test_check_memory PRIVATE library_scarcity)
foreach(topic mending problems)
    target_sources(test_check_${topic} PRIVATE starved_repair.c)
    target_link_libraries(test_check_${topic} PRIVATE library_scarcity)
endforeach()
target_link_libraries(test_check_problems PRIVATE geosfs_internals)
target_compile_definitions(test_check_problems PRIVATE
    MANUAL="${PROJECT_SOURCE_DIR}/docs/checking.md")

add_library(check_images STATIC damaged.c)
target_link_libraries(check_images PUBLIC host_archives container_files)

foreach(topic commands integrations proof)
    geosfs_test(check_${topic} SOURCES test_${topic}.c LIBRARIES check_images)
endforeach()
target_compile_definitions(test_check_integrations PRIVATE PROJECT="${PROJECT_SOURCE_DIR}"
    PROGRAM_FOLDER="$<TARGET_FILE_DIR:geosfs_program>")

foreach(folder corpus geos20 images)
    string(TOUPPER GEOSFS_${folder} variable)
    geosfs_test(check_${folder} SOURCES test_real.c LIBRARIES cmd_rig)
    target_compile_definitions(test_check_${folder} PRIVATE VARIABLE="${variable}")
endforeach()
