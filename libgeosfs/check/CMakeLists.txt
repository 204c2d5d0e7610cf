target_sources(geosfs PRIVATE
    looks.c scan.c pass_bam.c pass_directories.c pass_entries.c pass_files.c pass_names.c
    pass_strays.c
    problems.c words.c report.c map.c
    mender.c mend_bam.c mend_chains.c mend_directories.c mend_entries.c mend_leaks.c repair.c
    remains.c undelete.c
)
