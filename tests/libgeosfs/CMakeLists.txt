add_library(library_support STATIC support/folder.c support/model.c support/raw.c support/support.c)
target_include_directories(library_support PUBLIC .)
target_link_libraries(library_support PUBLIC geosfs PkgConfig::CMOCKA)

foreach(topic image bam dir file vlir native cvt bitmap damage noise model storage memory
              limits tenancy)
    geosfs_test(library_${topic} SOURCES test_${topic}.c LIBRARIES library_support)
endforeach()
target_link_libraries(test_library_image PRIVATE geosfs_internals)
target_link_libraries(test_library_tenancy PRIVATE geosfs_internals)
target_compile_definitions(test_library_tenancy PRIVATE _GNU_SOURCE)

target_sources(test_library_storage PRIVATE support/host_faults.c)
foreach(call open read write fsync fchown fchmod flock fstat stat rename link nanosleep)
    target_link_options(test_library_storage PRIVATE LINKER:--wrap=${call})
endforeach()

add_library(library_scarcity OBJECT support/scarcity.c)
target_include_directories(library_scarcity PUBLIC .)
foreach(call malloc calloc realloc strdup)
    target_link_options(library_scarcity INTERFACE LINKER:--wrap=${call})
endforeach()
target_link_libraries(test_library_memory PRIVATE library_scarcity)

add_executable(example_notes ${PROJECT_SOURCE_DIR}/examples/notes.c)
target_link_libraries(example_notes PRIVATE geosfs::geosfs)
geosfs_strict(example_notes)
add_test(NAME library_example
         COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:example_notes>
                 -DPROJECT=${PROJECT_SOURCE_DIR} -P ${CMAKE_CURRENT_SOURCE_DIR}/example.cmake)
