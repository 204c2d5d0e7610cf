add_library(true_dos STATIC dos.c)
target_link_libraries(true_dos PUBLIC geosfs_geos library_support container_writers)

foreach(topic format placement)
    geosfs_test(true_drive_${topic} SOURCES test_${topic}.c LIBRARIES true_dos)
endforeach()
geosfs_test(true_drive_verify SOURCES test_verify.c LIBRARIES cmd_rig)
