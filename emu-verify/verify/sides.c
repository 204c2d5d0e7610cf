#include "verify/sides.h"

const sides operation_sides[OP_KIND_COUNT] = {
    [OP_OPEN] = {"open", ON_DIRECTORY, library_open, kernal_open},
    [OP_SIGN] = {"sign", ON_DIRECTORY, library_sign, kernal_sign},
    [OP_GET_BLOCK] = {"get-block", ON_BLOCK, library_transfer, kernal_transfer},
    [OP_READ_BLOCK] = {"read-block", ON_BLOCK, library_transfer, kernal_transfer},
    [OP_READ_LINK] = {"read-link", ON_BLOCK, library_transfer, kernal_transfer},
    [OP_PUT_BLOCK] = {"put-block", ON_BLOCK, library_transfer, kernal_transfer},
    [OP_WRITE_BLOCK] = {"write-block", ON_BLOCK, library_transfer, kernal_transfer},
    [OP_BAM_BIT] = {"bam-bit", ON_BAM, library_bam, kernal_bam},
    [OP_BAM_BLOCK] = {"bam-block", ON_BAM, library_bam, kernal_bam},
    [OP_ALLOCATE] = {"allocate", ON_BAM, library_bam, kernal_bam},
    [OP_RELEASE] = {"release", ON_BAM, library_bam, kernal_bam},
    [OP_NEXT_FREE] = {"next-free", ON_BAM, library_bam, kernal_bam},
    [OP_ALLOCATE_FILE] = {"allocate-file", ON_NOTHING, library_allocate_chain,
                          kernal_allocate_chain},
    [OP_ALLOCATE_RECORD] = {"allocate-record", ON_NOTHING, library_allocate_chain,
                            kernal_allocate_chain},
    [OP_ALLOCATE_AFTER] = {"allocate-after", ON_BAM, library_allocate_chain, kernal_allocate_chain},
    [OP_LIST] = {"list", ON_DIRECTORY, library_list, kernal_list},
    [OP_FREE_SLOT] = {"free-slot", ON_DIRECTORY, library_free_slot, kernal_free_slot},
    [OP_BUILD_ENTRY] = {"build-entry", ON_NEW_FILE, library_build_entry, kernal_build_entry},
    [OP_FIND_TYPES] = {"find-types", ON_DIRECTORY, library_find_types, kernal_find_types},
    [OP_PUT] = {"put", ON_NEW_FILE, library_change, kernal_put},
    [OP_PUT_IN_STEPS] = {"put-in-steps", ON_NEW_FILE, library_change, kernal_put},
    [OP_GET] = {"get", ON_FILE, library_get, kernal_get},
    [OP_GET_BYTES] = {"get-bytes", ON_FILE, library_get, kernal_get},
    [OP_GET_FILE] = {"get-file", ON_FILE, library_get, kernal_get},
    [OP_LOAD_FILE] = {"load-file", ON_FILE, library_get, kernal_get},
    [OP_FOLLOW] = {"follow", ON_FILE, library_follow, kernal_follow},
    [OP_MOVE] = {"move", ON_FILE, library_change, kernal_rename},
    [OP_DELETE] = {"delete", ON_FILE, library_change, kernal_delete},
    [OP_FREE_FILE] = {"free-file", ON_FILE, library_change, kernal_delete},
    [OP_FAST_DELETE] = {"fast-delete", ON_FILE, library_change, kernal_delete},
    [OP_RECORD_SCAN] = {"record-scan", ON_FILE, library_record_scan, kernal_record_scan},
    [OP_RECORD_READ] = {"record-read", ON_FILE, library_record_read, kernal_record_read},
    [OP_RECORD_WRITE] = {"record-write", ON_FILE, library_change, kernal_record_edit},
    [OP_RECORD_INSERT] = {"record-insert", ON_FILE, library_change, kernal_record_edit},
    [OP_RECORD_APPEND] = {"record-append", ON_FILE, library_change, kernal_record_edit},
    [OP_RECORD_DELETE] = {"record-delete", ON_FILE, library_change, kernal_record_edit},
    [OP_BITMAP_ENCODE] = {"bitmap-encode", ON_NOTHING, library_bitmap, kernal_bitmap},
    [OP_BITMAP_UP] = {"bitmap-up", ON_NOTHING, library_bitmap, kernal_bitmap},
    [OP_BITMAP_CLIP] = {"bitmap-clip", ON_NOTHING, library_bitmap, kernal_bitmap},
    [OP_OTHER_CLIP] = {"other-clip", ON_NOTHING, library_bitmap, kernal_bitmap},
    [OP_CRC] = {"crc", ON_NOTHING, library_crc, kernal_crc},
    [OP_MKDIR] = {"mkdir", ON_FILE, library_change, NULL},
    [OP_RMDIR] = {"rmdir", ON_FILE, library_change, NULL},
    [OP_UPDATE] = {"update", ON_FILE, library_change, NULL},
    [OP_LABEL] = {"label", ON_NOTHING, library_change, NULL},
};

const char *operation_name(operation_kind kind)
{
    return operation_sides[kind].name;
}

geosfs_status operation_apply(geosfs_disk *disk, const operation *op, geosfs_error *error)
{
    outcome unused = {0};
    const geosfs_status status =
        operation_sides[op->kind].library(&(library_job){disk, op, &unused, error});
    outcome_free(&unused);
    return status;
}
