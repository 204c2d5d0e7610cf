cmake_minimum_required(VERSION 3.16)
project(geosfs VERSION 0.1.0 LANGUAGES C)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(GEOSFS_TESTS "Build the tests (needs cmocka and cc65)" OFF)
option(GEOSFS_WERROR "Treat warnings in the source as errors" OFF)
option(GEOSFS_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

include(GNUInstallDirs)
include(cmake/Flags.cmake)

add_subdirectory(libgeosfs)
add_subdirectory(emu-verify/cpu)

if(GEOSFS_TESTS)
    enable_testing()
    include(cmake/Tests.cmake)
    add_subdirectory(tests/cpu)
endif()
