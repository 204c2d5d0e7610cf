set(recordings ${PROJECT_SOURCE_DIR}/testdata/recordings)
set(embed ${PROJECT_SOURCE_DIR}/cmake/EmbedRecordings.cmake)
add_custom_command(OUTPUT recordings.c
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${recordings} -DOUTPUT=recordings.c -P ${embed}
    DEPENDS ${embed} ${recordings}/d64.txt ${recordings}/d71.txt ${recordings}/d81.txt
            ${recordings}/dnp.txt
)

add_library(geosfs_verify STATIC
    difference.c digest.c exceptions.c outcome.c panel.c plan.c quirks.c sides.c witness.c
    kernal_calls.c kernal_data.c kernal_disk.c kernal_file.c kernal_put.c kernal_record.c
    library_disk.c library_file.c
    material.c pictures.c player.c script.c script_read.c script_write.c tally.c text.c
    campaign.c choose_blocks.c choose_files.c generator.c shrink.c
    inspect.c ${CMAKE_CURRENT_BINARY_DIR}/recordings.c
)
geosfs_strict(geosfs_verify)
target_link_libraries(geosfs_verify PUBLIC geosfs_geos Threads::Threads)
