add_executable(geosfs_program
    main.c commands.c
    cp.c format.c get.c info.c ls.c mkdir.c mv.c put.c record.c rm.c rmdir.c set.c
    cli/arguments.c cli/help.c cli/json.c cli/memory.c cli/message.c cli/suggest.c cli/text.c
    common/change.c common/clock.c common/entry_options.c common/export.c common/fetch.c
    common/geos_option.c common/host_read.c common/host_tree.c common/host_write.c common/image.c
    common/import.c common/match.c common/path.c common/place.c common/proof.c common/selection.c
    cli/output.c cli/progress.c common/crew.c common/archive_output.c common/walk.c
    input/choice.c input/folder.c input/foreign.c input/images.c input/members.c input/zipcode_set.c
    show/as_json.c show/details.c show/facts.c
)
set_target_properties(geosfs_program PROPERTIES
    OUTPUT_NAME geosfs RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
geosfs_strict(geosfs_program)
target_include_directories(geosfs_program PRIVATE .)
target_link_libraries(geosfs_program PRIVATE geosfs geosfs_host geosfs_verify geosfs_json Threads::Threads)
if(GEOSFS_SANITIZE AND CMAKE_C_COMPILER_ID STREQUAL GNU)
    # The tests start the program thousands of times, and this nearly halves each start.
    target_link_options(geosfs_program PRIVATE -static-libasan -static-libubsan -no-pie)
endif()
install(TARGETS geosfs_program RUNTIME DESTINATION ${CMAKE_INSTALL_BINDIR})

add_subdirectory(check)
add_subdirectory(compare)
add_subdirectory(verify)
