target_sources(geosfs_program PRIVATE disk_box.c outputs.c play.c run.c settings.c)
target_link_libraries(geosfs_program PRIVATE geosfs_session)
