# The two libraries that are installed, made of the objects of the one that the programs link, and
# what lets other projects find them.
include(CMakePackageConfigHelpers)

add_library(geosfs_shared SHARED $<TARGET_OBJECTS:geosfs>)
add_library(geosfs::shared ALIAS geosfs_shared)
set_target_properties(geosfs_shared PROPERTIES
    EXPORT_NAME shared VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
if(MINGW)
    target_link_options(geosfs_shared PRIVATE
        LINKER:--version-script=${PROJECT_SOURCE_DIR}/libgeosfs/windows/exports.map)
endif()

# An archive shows every name that its objects share. Linked into one, they need share none.
if(CMAKE_EXECUTABLE_FORMAT STREQUAL "ELF" AND CMAKE_OBJCOPY)
    separate_arguments(flags NATIVE_COMMAND "${CMAKE_C_FLAGS}")
    if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
        # Machine code, even from objects that were compiled for link-time optimisation.
        list(APPEND flags -flinker-output=nolto-rel)
    elseif(CMAKE_C_COMPILER_TARGET)
        list(APPEND flags --target=${CMAKE_C_COMPILER_TARGET})
    endif()
    set(archived ${PROJECT_BINARY_DIR}/geosfs.o)
    add_custom_command(OUTPUT ${archived}
        COMMAND ${CMAKE_C_COMPILER} ${flags} -r -nostdlib -o ${archived} $<TARGET_OBJECTS:geosfs>
        COMMAND ${CMAKE_OBJCOPY} --wildcard --localize-symbol=gfs_* ${archived}
        DEPENDS geosfs COMMAND_EXPAND_LISTS VERBATIM)
else()
    set(archived $<TARGET_OBJECTS:geosfs>)
endif()
add_library(geosfs_static STATIC ${archived})
set_target_properties(geosfs_static PROPERTIES EXPORT_NAME geosfs)

foreach(target geosfs_shared geosfs_static)
    add_dependencies(${target} geosfs)
    set_target_properties(${target} PROPERTIES OUTPUT_NAME geosfs LINKER_LANGUAGE C
        ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib
        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
    target_include_directories(${target} INTERFACE
        $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/libgeosfs/include>
        $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
endforeach()

install(TARGETS geosfs_shared geosfs_static EXPORT geosfs)
install(DIRECTORY libgeosfs/include/geosfs TYPE INCLUDE)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/geosfs)
install(EXPORT geosfs NAMESPACE geosfs:: FILE geosfsConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(geosfsConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/geosfsConfigVersion.cmake DESTINATION ${package_folder})

# geosfs.pc finds the rest from where it lies, so the prefix can be chosen late, and moved.
file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
string(REGEX REPLACE "/$" "" pc_to_prefix ${pc_to_prefix})
file(RELATIVE_PATH prefix_to_lib ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_LIBDIR})
file(RELATIVE_PATH prefix_to_include ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/geosfs.pc.in geosfs.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/geosfs.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
