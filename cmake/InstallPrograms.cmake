install(TARGETS geosfs_program)
if(TARGET geosfs_mount)
    install(TARGETS geosfs_mount RUNTIME DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/geosfs)
endif()

install(FILES LICENSE README.md CONTRIBUTING.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC)

if(is_top_level)
    include(cmake/Package.cmake)
endif()
