# Run by CPack on the installed files: changes them where Debian's habits differ.
if(NOT CPACK_GENERATOR STREQUAL "DEB")
    return()
endif()
set(share ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share)

file(RENAME ${share}/zsh/site-functions ${share}/zsh/vendor-completions)

file(GLOB pages ${share}/man/*/*)
execute_process(COMMAND gzip -9n ${pages} COMMAND_ERROR_IS_FATAL ANY)

# The licences of the libraries that are linked statically ask to go along with them.
set(copyright ${share}/doc/geosfs/copyright)
file(RENAME ${share}/doc/geosfs/LICENSE ${copyright})
file(CREATE_LINK copyright ${share}/doc/geosfs/LICENSE SYMBOLIC)
foreach(package ${CPACK_GEOSFS_LINKED_PACKAGES})
    if(EXISTS /usr/share/doc/${package}/copyright)
        file(READ /usr/share/doc/${package}/copyright terms)
        file(APPEND ${copyright} "\n\nThe programs contain code from ${package}:\n\n${terms}")
    else()
        message(WARNING "The licence of ${package} was not found, so the package lacks it.")
    endif()
endforeach()
