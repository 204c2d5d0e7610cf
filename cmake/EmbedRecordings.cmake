# cmake -DFOLDER=... -DOUTPUT=... -P EmbedRecordings.cmake: the recordings as C strings.
set(source "#include \"verify/recordings.h\"\n")
# Among the program's other constants they would spread those over more pages, and slow its start.
string(APPEND source "#ifdef __ELF__\n#define APART __attribute__((section(\".recordings\")))\n"
                     "#else\n#define APART\n#endif\n")
set(table "")
foreach(format d64 d71 d81 dnp)
    file(READ ${FOLDER}/${format}.txt text)
    string(REPLACE "\r" "" text "${text}")
    string(REPLACE "\\" "\\\\" text "${text}")
    string(REPLACE "\"" "\\\"" text "${text}")
    string(REPLACE "\n" "\\n\"\n\"" text "${text}")
    string(TOUPPER ${format} id)
    string(APPEND source "APART static const uint8_t ${format}[] = \"${text}\";\n")
    string(APPEND table "    [GEOSFS_${id}] = {${format}, sizeof ${format} - 1},\n")
endforeach()
file(WRITE ${OUTPUT} "${source}const geosfs_bytes built_in_recordings[] = {\n${table}};\n")
