add_library(geosfs STATIC
    base/bytes.c base/crc.c base/error.c base/version.c
    image/chain.c image/contents.c image/detect.c image/format.c image/image.c
    container/cmd_table.c container/g64.c container/gcr.c container/recognise.c container/zipcode.c
    bam/allocate.c bam/bam.c bam/dos_search.c bam/drives.c bam/geos_search.c
    dir/directory.c dir/header.c dir/index.c dir/name.c dir/slot.c
    file/entry.c file/file.c file/info.c file/plain.c file/rel.c file/save.c
    vlir/vlir.c
    native/partition_1581.c native/subdirectory.c native/tree.c
    cvt/lynx.c cvt/p00.c cvt/read.c cvt/write.c
    bitmap/decode.c bitmap/encode.c
    disk/blocks.c disk/delete.c disk/disk.c disk/edit.c disk/label.c disk/open.c
    disk/partition.c disk/put.c disk/read.c disk/record.c disk/survey.c disk/table_directory.c
    disk/volumes.c disk/writable.c
)
add_subdirectory(check)
add_subdirectory(font)
add_subdirectory(picture)
add_subdirectory(text)

if(WIN32)
    target_sources(geosfs PRIVATE
        windows/mapping.c windows/storage.c windows/temporary.c windows/win32.c)
else()
    target_sources(geosfs PRIVATE image/mapping.c image/storage.c image/temporary.c image/tenancy.c)
    set_source_files_properties(image/tenancy.c PROPERTIES COMPILE_DEFINITIONS _GNU_SOURCE)
endif()

add_library(geosfs::geosfs ALIAS geosfs)
geosfs_strict(geosfs)
set_target_properties(geosfs PROPERTIES C_VISIBILITY_PRESET hidden POSITION_INDEPENDENT_CODE ON)
target_compile_definitions(geosfs PRIVATE GEOSFS_VERSION_STRING="${PROJECT_VERSION}")
target_include_directories(geosfs PUBLIC include PRIVATE .)

# For the verifier and the tests, which reach below the public headers.
add_library(geosfs_internals INTERFACE)
target_link_libraries(geosfs_internals INTERFACE geosfs)
target_include_directories(geosfs_internals INTERFACE .)
