set(toy ${CMAKE_CURRENT_SOURCE_DIR}/toy)
add_custom_command(
    OUTPUT toy.bin toy.bin.driver
    BYPRODUCTS toy.o
    COMMAND ${CA65} -o toy.o ${toy}/kernal.s
    COMMAND ${LD65} -C ${toy}/kernal.cfg -o toy.bin toy.o
    DEPENDS ${toy}/kernal.s ${toy}/kernal.cfg
    VERBATIM)

add_library(run_rig STATIC geos_checks.c run_rig.c ${CMAKE_CURRENT_BINARY_DIR}/toy.bin)
target_include_directories(run_rig PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(run_rig PUBLIC cmd_rig geosfs_host geosfs_internals)
target_compile_definitions(run_rig PRIVATE
    TOY="${CMAKE_CURRENT_BINARY_DIR}/toy.bin" PUBLIC SAMPLES="${PROJECT_SOURCE_DIR}/testdata/samples")

geosfs_test(run_script SOURCES test_script.c LIBRARIES geosfs_session)
foreach(topic usage toy saving desktop applications true_drive)
    geosfs_test(run_${topic} SOURCES test_${topic}.c LIBRARIES run_rig)
endforeach()
geosfs_test(run_true_boot SOURCES test_true_boot.c LIBRARIES run_rig geosfs_drive)
geosfs_test(run_window SOURCES test_window.c LIBRARIES run_rig)
target_compile_definitions(test_run_window PRIVATE HAS_WINDOW=$<BOOL:${GEOSFS_HAS_WINDOW}>)
