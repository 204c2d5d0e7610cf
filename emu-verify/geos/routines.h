/* The kernal and driver routines that can be called, under their GEOS names. */
#ifndef GEOS_ROUTINES_H
#define GEOS_ROUTINES_H

#include <stdbool.h>
#include <stdint.h>

typedef enum geos_routine {
    GetBlock,
    PutBlock,
    ReadBlock,
    WriteBlock,
    VerWriteBlock,
    ReadLink,
    OpenDisk,
    GetDirHead,
    PutDirHead,
    ChkDkGEOS,
    SetGEOSDisk,
    GetPtrCurDkNm,
    CalcBlksFree,
    FindBAMBit,
    AllocateBlock,
    FreeBlock,
    SetNextFree,
    BlkAlloc,
    NxtBlkAlloc,
    Get1stDirEntry,
    GetNxtDirEntry,
    GetBorder,
    GetFreeDirBlk,
    BldGDirEntry,
    SetGDirEntry,
    FindFile,
    FindFTypes,
    SaveFile,
    WriteFile,
    ReadFile,
    ReadByte,
    GetFile,
    LdFile,
    GetFHdrInfo,
    FollowChain,
    RenameFile,
    DeleteFile,
    FreeFile,
    FastDelFile,
    OpenRecordFile,
    CloseRecordFile,
    UpdateRecordFile,
    NextRecord,
    PreviousRecord,
    PointRecord,
    DeleteRecord,
    InsertRecord,
    AppendRecord,
    ReadRecord,
    WriteRecord,
    OpenRootDir,
    OpenSubDir,
    GetBAMBlock,
    PutBAMBlock,
    BitmapUp,
    BitmapClip,
    BitOtherClip,
    CRC,
    GEOS_ROUTINE_COUNT
} geos_routine;

typedef struct geos_routine_info {
    const char *name;
    uint16_t address;
    bool no_error; /* it leaves no error code in X */
    bool native_only;
} geos_routine_info;

extern const geos_routine_info geos_routines[GEOS_ROUTINE_COUNT];

/* GEOS_ROUTINE_COUNT if there is none of that name. */
geos_routine geos_routine_named(const char *name);

/* In words, such as "disk full". */
const char *geos_error_name(unsigned code);

#endif
