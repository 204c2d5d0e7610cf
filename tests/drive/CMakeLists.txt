add_library(drive_rig STATIC random_rom.c rig.c)
target_link_libraries(drive_rig PUBLIC geosfs_drive library_support)
target_compile_definitions(drive_rig PRIVATE PROGRAM_FOLDER="${CMAKE_CURRENT_BINARY_DIR}")

set(sources ${CMAKE_CURRENT_SOURCE_DIR}/programs)
set(shared ${PROJECT_SOURCE_DIR}/tests/cpu/programs)
foreach(program cia steps transfer_1541 transfer_1571 transfer_1581 transfer_c64 via)
    add_custom_command(
        OUTPUT ${program}.bin
        BYPRODUCTS ${program}.o ${program}.lst
        COMMAND ${CA65} --cpu 6502X -I ${shared} -l ${program}.lst -o ${program}.o
                ${sources}/${program}.s
        COMMAND ${LD65} -C ${shared}/program.cfg -o ${program}.bin ${program}.o
        DEPENDS ${sources}/${program}.s ${sources}/delay.inc ${sources}/rom.inc
                ${sources}/transfer.inc ${shared}/check.inc ${shared}/program.cfg
        VERBATIM)
    target_sources(drive_rig PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${program}.bin)
endforeach()

foreach(topic bus controller determinism dos head images roms)
    geosfs_test(drive_${topic} SOURCES test_${topic}.c LIBRARIES drive_rig)
endforeach()
target_link_libraries(test_drive_dos PRIVATE c64_testbench)
target_link_libraries(test_drive_head PRIVATE container_writers)
target_link_libraries(test_drive_images PRIVATE library_scarcity)
target_link_libraries(test_drive_roms PRIVATE geosfs_setup)

geosfs_test(drive_testbench SOURCES test_testbench.c LIBRARIES c64_testbench geosfs_drive)
