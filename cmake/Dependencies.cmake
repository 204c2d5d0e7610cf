find_package(Threads REQUIRED)

# Static archives are preferred, because each shared library adds to every command's start-up.
function(geosfs_dependency target header library package)
    find_path(${target}_INCLUDE ${header})
    find_library(${target}_LIBRARY NAMES lib${library}.a ${library})
    if(NOT ${target}_INCLUDE OR NOT ${target}_LIBRARY)
        message(FATAL_ERROR "lib${library} was not found. On Debian and Ubuntu, install ${package}.")
    endif()
    add_library(${target} INTERFACE)
    target_include_directories(${target} SYSTEM INTERFACE ${${target}_INCLUDE})
    target_link_libraries(${target} INTERFACE ${${target}_LIBRARY})
endfunction()

geosfs_dependency(geosfs_sha2 sha2.h md libmd-dev)
geosfs_dependency(geosfs_json jansson.h jansson libjansson-dev)
