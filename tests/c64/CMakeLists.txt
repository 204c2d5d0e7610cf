add_library(c64_testbench STATIC basic.c testbench.c testlist.c)
target_link_libraries(c64_testbench PUBLIC geosfs_c64 geosfs_setup geosfs_host)
target_compile_definitions(c64_testbench PRIVATE DOCS_FOLDER="${PROJECT_SOURCE_DIR}/docs")

add_library(c64_rig STATIC rig.c)
target_link_libraries(c64_rig PUBLIC geosfs_c64 PkgConfig::CMOCKA)

foreach(topic cia frames running snapshot)
    geosfs_test(c64_${topic} SOURCES test_${topic}.c LIBRARIES c64_rig)
endforeach()
foreach(topic lorenz open_roms programs testbench)
    geosfs_test(c64_${topic} SOURCES test_${topic}.c LIBRARIES c64_rig c64_testbench)
endforeach()
# It takes minutes, and six times as long under the sanitizers.
set_tests_properties(c64_testbench PROPERTIES TIMEOUT 3600 DISABLED ${GEOSFS_SANITIZE})

add_checking_programs(test_c64_programs
    PROGRAMS cia input memory modes reu serial sid standards vic
    INCLUDES ${CMAKE_CURRENT_SOURCE_DIR}/programs/c64.inc)
