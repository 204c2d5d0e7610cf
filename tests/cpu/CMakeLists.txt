add_library(cpu_rig STATIC rig.c)
target_link_libraries(cpu_rig PUBLIC geosfs_cpu PkgConfig::CMOCKA)

foreach(topic bus decimal engines interrupts klaus port programs ready run timing)
    geosfs_test(cpu_${topic} SOURCES test_${topic}.c LIBRARIES cpu_rig)
endforeach()

# add_checking_programs(TARGET PROGRAMS ... [INCLUDES ...]): assembles the caller's programs/NAME.s,
# which use check.inc, into the folder that TARGET knows as PROGRAM_FOLDER.
function(add_checking_programs target)
    cmake_parse_arguments(OWN "" "" "PROGRAMS;INCLUDES" ${ARGN})
    set(shared ${PROJECT_SOURCE_DIR}/tests/cpu/programs)
    foreach(program ${OWN_PROGRAMS})
        set(source ${CMAKE_CURRENT_SOURCE_DIR}/programs/${program}.s)
        add_custom_command(
            OUTPUT ${program}.bin
            BYPRODUCTS ${program}.o ${program}.lst
            COMMAND ${CA65} --cpu 6502X -l ${program}.lst -o ${program}.o ${source}
            COMMAND ${LD65} -C ${shared}/program.cfg -o ${program}.bin ${program}.o
            DEPENDS ${source} ${OWN_INCLUDES} ${shared}/check.inc ${shared}/program.cfg
            VERBATIM)
        target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${program}.bin)
    endforeach()
    target_compile_definitions(${target} PRIVATE PROGRAM_FOLDER="${CMAKE_CURRENT_BINARY_DIR}")
endfunction()

add_checking_programs(test_cpu_programs PROGRAMS addressing arithmetic control decimal undocumented)
