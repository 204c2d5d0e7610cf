set(here ${CMAKE_CURRENT_SOURCE_DIR})
file(GLOB pages CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
    ${PROJECT_SOURCE_DIR}/*.md ${PROJECT_SOURCE_DIR}/docs/*.md)

add_test(NAME docs_examples COMMAND ${here}/run $<TARGET_FILE_DIR:geosfs_program> ${here}/special.txt --with-help ${pages})
add_test(NAME docs_links COMMAND awk -f ${here}/links.awk ${pages})
add_test(NAME docs_failing COMMAND ${here}/failing $<TARGET_FILE_DIR:geosfs_program>)
set_tests_properties(docs_examples docs_links docs_failing PROPERTIES WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} TIMEOUT 900)
