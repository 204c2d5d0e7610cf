add_library(text_support STATIC texts.c)
target_link_libraries(text_support PUBLIC library_support geosfs_convert)

foreach(topic read formats import markdown round_trip memory)
    geosfs_test(text_${topic} SOURCES test_${topic}.c LIBRARIES text_support geosfs_cmark)
endforeach()
target_link_libraries(test_text_memory PRIVATE library_scarcity)

geosfs_test(text_real SOURCES test_real.c LIBRARIES cmd_rig geosfs_convert)
geosfs_test(text_libreoffice SOURCES test_libreoffice.c LIBRARIES cmd_rig geosfs_convert)
find_program(SOFFICE soffice)
target_compile_definitions(test_text_libreoffice PRIVATE SOFFICE="${SOFFICE}")

geosfs_test(text_geowrite SOURCES test_geowrite.c LIBRARIES run_rig)
