target_sources(geosfs_program PRIVATE convert.c source.c)
target_sources(geosfs_cli PRIVATE ../common/conversion.c ../common/convert_in.c ../common/convert_out.c)
