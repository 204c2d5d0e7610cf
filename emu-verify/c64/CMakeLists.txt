add_library(geosfs_c64 STATIC
    c64.c cia.c cia_clock.c cia_interrupts.c cia_shifter.c cia_timer.c frame.c input.c memory.c
    reu.c reu_transfer.c serial.c sid.c snapshot.c state.c vic.c vic_beam.c vic_line.c
    vic_registers.c vic_schedule.c vic_state.c wiring.c
)
geosfs_strict(geosfs_c64)
target_link_libraries(geosfs_c64 PUBLIC geosfs_cpu)
