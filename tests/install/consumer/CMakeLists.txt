# Another project, which fetches geosfs from the git URL REPOSITORY, or else finds it installed.
cmake_minimum_required(VERSION 3.16)
project(consumer C)

set(example ${CMAKE_CURRENT_SOURCE_DIR}/../../../examples/notes.c)
if(REPOSITORY)
    include(FetchContent)
    FetchContent_Declare(geosfs GIT_REPOSITORY ${REPOSITORY} GIT_TAG main)
    FetchContent_MakeAvailable(geosfs)
else()
    find_package(geosfs ${WANTED} REQUIRED)
    add_executable(notes_shared ${example})
    target_link_libraries(notes_shared PRIVATE geosfs::shared)
endif()

add_executable(notes ${example})
target_link_libraries(notes PRIVATE geosfs::geosfs)
install(TARGETS notes)
