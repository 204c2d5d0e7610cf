# Runs the example, and checks that the manual shows it as it is.
file(REMOVE example.d64)
execute_process(COMMAND ${PROGRAM} example.d64 RESULT_VARIABLE status OUTPUT_VARIABLE output)
if(NOT status EQUAL 0 OR NOT output STREQUAL "Notes by Ada, 4 blocks\n")
    message(FATAL_ERROR "The example ended with ${status} and printed: ${output}")
endif()

execute_process(COMMAND ${PROGRAM} example.d64 RESULT_VARIABLE status ERROR_VARIABLE output)
if(NOT status EQUAL 1 OR NOT output STREQUAL "example.d64: the file exists already\n")
    message(FATAL_ERROR "The second run ended with ${status} and printed: ${output}")
endif()

file(READ ${PROJECT}/examples/notes.c source)
file(READ ${PROJECT}/docs/library.md manual)
string(FIND "${manual}" "${source}" position)
if(position EQUAL -1)
    message(FATAL_ERROR "docs/library.md does not show examples/notes.c as it is.")
endif()
