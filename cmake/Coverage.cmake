# Unoptimised, so that no line is merged with another. The program reads images in threads.
foreach(library geosfs geosfs_host)
    target_compile_options(${library} PRIVATE --coverage -O0 -fprofile-update=atomic)
    target_link_options(${library} INTERFACE --coverage)
endforeach()
