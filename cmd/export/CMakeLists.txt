set(assets data.js disk.svg folder.svg glyphs.js layout.js pages.js plain.svg search.js site.css
           words.js)
list(TRANSFORM assets PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/assets/)
add_custom_command(OUTPUT assets.c
    COMMAND ${CMAKE_COMMAND} "-DFILES=${assets}" -DOUTPUT=assets.c
            -P ${CMAKE_CURRENT_SOURCE_DIR}/EmbedAssets.cmake
    DEPENDS EmbedAssets.cmake ${assets} VERBATIM
)
add_library(geosfs_site_assets STATIC ${CMAKE_CURRENT_BINARY_DIR}/assets.c)
target_include_directories(geosfs_site_assets PRIVATE .)
target_link_libraries(geosfs_site_assets PRIVATE geosfs)

target_link_libraries(geosfs_program PRIVATE geosfs_site_assets)
target_sources(geosfs_program PRIVATE
    disk.c disk_page.c earlier_site.c export.c file_page.c front_page.c gallery.c html.c names.c
    page_data.c previews.c shelf.c site.c stage.c typefaces.c words.c
)
