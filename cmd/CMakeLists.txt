add_executable(geosfs_program
    main.c commands.c
    cli/arguments.c cli/help.c cli/json.c cli/memory.c cli/message.c cli/suggest.c cli/text.c
    common/geos_option.c common/image.c
)
set_target_properties(geosfs_program PROPERTIES
    OUTPUT_NAME geosfs RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
geosfs_strict(geosfs_program)
target_include_directories(geosfs_program PRIVATE .)
target_link_libraries(geosfs_program PRIVATE geosfs geosfs_verify geosfs_json)
install(TARGETS geosfs_program RUNTIME DESTINATION ${CMAKE_INSTALL_BINDIR})

add_subdirectory(verify)
