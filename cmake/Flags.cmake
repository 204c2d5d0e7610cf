add_compile_definitions(_XOPEN_SOURCE=700 _DEFAULT_SOURCE)
if(WIN32 OR CMAKE_SIZEOF_VOID_P EQUAL 4)
    add_compile_definitions(_FILE_OFFSET_BITS=64)
endif()
if(MINGW)
    add_compile_definitions(_POSIX_THREAD_SAFE_FUNCTIONS) # for localtime_r
endif()
add_compile_options(-Wall -Wextra)

if(GEOSFS_SANITIZE)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
                        -fno-omit-frame-pointer)
    add_link_options(-fsanitize=address,undefined)
endif()

# Tracing each comparison would halve the speed, and the stack's depth differs from run to run.
if(GEOSFS_FUZZ)
    add_compile_options(-fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp,stack-depth)
endif()

# The warnings that the product's source is held to. Tests get -Wall -Wextra only.
function(geosfs_strict target)
    target_compile_options(${target} PRIVATE -Wconversion -Wshadow -Wstrict-prototypes
                           -Wmissing-prototypes -Wvla $<$<BOOL:${GEOSFS_WERROR}>:-Werror>)
endfunction()
