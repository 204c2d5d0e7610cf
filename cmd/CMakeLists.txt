# What the commands share, with one another and with the mount's program.
add_library(geosfs_cli STATIC
    cli/arguments.c cli/help.c cli/json.c cli/memory.c cli/message.c cli/output.c cli/progress.c
    cli/suggest.c cli/text.c
    common/archive_output.c common/change.c common/clock.c common/crew.c common/entry_options.c
    common/export.c common/fetch.c common/geos_option.c common/host_read.c common/host_tree.c
    common/host_write.c common/image.c common/import.c common/match.c common/path.c common/place.c
    common/proof.c common/selection.c common/walk.c
    input/choice.c input/folder.c input/foreign.c input/images.c input/mapped.c input/members.c
    input/zipcode_set.c
    show/as_json.c show/details.c show/facts.c
)
geosfs_strict(geosfs_cli)
target_include_directories(geosfs_cli PUBLIC .)
target_link_libraries(geosfs_cli PUBLIC
    geosfs geosfs_host geosfs_convert geosfs_verify geosfs_json Threads::Threads)

add_executable(geosfs_program
    main.c commands.c
    cp.c format.c get.c info.c ls.c mkdir.c mv.c put.c record.c rm.c rmdir.c set.c
)
set_target_properties(geosfs_program PROPERTIES
    OUTPUT_NAME geosfs RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
geosfs_strict(geosfs_program)
target_link_libraries(geosfs_program PRIVATE geosfs_cli)
# Every page that starting the program touches counts, so its relocations are packed.
include(CheckCSourceCompiles)
set(CMAKE_REQUIRED_LINK_OPTIONS -Wl,--fatal-warnings,-z,pack-relative-relocs)
check_c_source_compiles("int main(void) { return 0; }" GEOSFS_PACKS_RELOCATIONS)
unset(CMAKE_REQUIRED_LINK_OPTIONS)
if(GEOSFS_PACKS_RELOCATIONS)
    target_link_options(geosfs_program PRIVATE -Wl,-z,pack-relative-relocs)
endif()
if(GEOSFS_SANITIZE AND CMAKE_C_COMPILER_ID STREQUAL GNU)
    # The tests start the program thousands of times, and this nearly halves each start.
    target_link_options(geosfs_program PRIVATE -static-libasan -static-libubsan -no-pie)
endif()

add_subdirectory(check)
add_subdirectory(compare)
add_subdirectory(verify)
add_subdirectory(convert)
add_subdirectory(export)
add_subdirectory(mount)
add_subdirectory(run)
add_subdirectory(window)
