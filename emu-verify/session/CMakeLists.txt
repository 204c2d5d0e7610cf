add_library(geosfs_session STATIC
    clock.c controls.c direct_boot.c direct_bus.c direct_drives.c disks.c glyph.c hands.c key_names.c
    launch.c player.c
    screen_text.c script.c session.c snapshots.c true_boot.c watch.c words.c
)
geosfs_strict(geosfs_session)
target_link_libraries(geosfs_session PUBLIC geosfs_setup geosfs_geos)
