foreach(topic verify verify_live verify_images)
    geosfs_test(cmd_${topic} SOURCES test_${topic}.c LIBRARIES cmd_rig)
endforeach()
