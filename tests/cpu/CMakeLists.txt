add_library(cpu_rig STATIC rig.c)
target_link_libraries(cpu_rig PUBLIC geosfs_cpu PkgConfig::CMOCKA)

foreach(topic bus decimal engines interrupts klaus port programs run timing)
    geosfs_test(cpu_${topic} SOURCES test_${topic}.c LIBRARIES cpu_rig)
endforeach()
geosfs_test(cpu_lorenz SOURCES test_lorenz.c lorenz/machine.c lorenz/timer.c LIBRARIES cpu_rig)

set(sources ${CMAKE_CURRENT_SOURCE_DIR}/programs)
foreach(program addressing arithmetic control decimal undocumented)
    add_custom_command(
        OUTPUT ${program}.bin
        BYPRODUCTS ${program}.o ${program}.lst
        COMMAND ${CA65} --cpu 6502X -l ${program}.lst -o ${program}.o ${sources}/${program}.s
        COMMAND ${LD65} -C ${sources}/program.cfg -o ${program}.bin ${program}.o
        DEPENDS ${sources}/${program}.s ${sources}/check.inc ${sources}/program.cfg
        VERBATIM)
    target_sources(test_cpu_programs PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${program}.bin)
endforeach()
target_compile_definitions(test_cpu_programs PRIVATE PROGRAM_FOLDER="${CMAKE_CURRENT_BINARY_DIR}")
