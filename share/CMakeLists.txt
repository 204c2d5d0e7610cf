install(FILES geos.magic DESTINATION ${CMAKE_INSTALL_DATADIR}/geosfs)

if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
    message(STATUS "Without CMAKE_CROSSCOMPILING_EMULATOR there will be no man pages or completions")
    return()
endif()

# The commands themselves, with another main: so the pages and completions come from the tables that
# the parser uses, and geosfs carries none of this.
add_executable(geosfs_describe
    describe/bash.c describe/fish.c describe/main.c describe/man.c describe/values.c describe/zsh.c
    "$<FILTER:$<TARGET_OBJECTS:geosfs_program>,EXCLUDE,/main\\.c\\.o>")
add_dependencies(geosfs_describe geosfs_program)
geosfs_strict(geosfs_describe)
get_target_property(libraries geosfs_program LINK_LIBRARIES)
list(FILTER libraries EXCLUDE REGEX "^::@")
target_link_libraries(geosfs_describe PRIVATE ${libraries})
target_link_options(geosfs_describe PRIVATE $<TARGET_PROPERTY:geosfs_program,LINK_OPTIONS>)

set(made ${CMAKE_CURRENT_BINARY_DIR}/made)
add_custom_command(OUTPUT ${made}/geosfs.1
    COMMAND ${CMAKE_COMMAND} -E remove_directory ${made}
    COMMAND ${CMAKE_COMMAND} -E make_directory ${made}
    COMMAND geosfs_describe ${made}
    DEPENDS geosfs_describe VERBATIM)
add_custom_target(geosfs_manual ALL DEPENDS ${made}/geosfs.1)

install(DIRECTORY ${made}/ DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 FILES_MATCHING PATTERN *.1)
install(FILES ${made}/geosfs DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES ${made}/_geosfs DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions)
install(FILES ${made}/geosfs.fish DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
