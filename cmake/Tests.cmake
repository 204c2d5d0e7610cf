find_package(PkgConfig REQUIRED)
pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
find_program(CA65 ca65 REQUIRED)
find_program(LD65 ld65 REQUIRED)

# Only the product's branches guide a fuzzer.
if(GEOSFS_FUZZ)
    add_compile_options(-fno-sanitize=fuzzer-no-link)
endif()

# geosfs_test(NAME SOURCES ... LIBRARIES ...): one cmocka program under ctest.
# A program that lacks its outside files exits with 77, which ctest reports as a skip.
function(geosfs_test name)
    cmake_parse_arguments(TEST "" "" "SOURCES;LIBRARIES" ${ARGN})
    add_executable(test_${name} ${TEST_SOURCES})
    target_include_directories(test_${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
    target_link_libraries(test_${name} PRIVATE ${TEST_LIBRARIES} PkgConfig::CMOCKA)
    add_test(NAME ${name} COMMAND test_${name})
    set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900)
endfunction()
