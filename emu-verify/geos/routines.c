#include "geos/routines.h"

#include <string.h>

const geos_routine_info geos_routines[GEOS_ROUTINE_COUNT] = {
    [GetBlock] = {.name = "GetBlock", .address = 0xC1E4},
    [PutBlock] = {.name = "PutBlock", .address = 0xC1E7},
    [ReadBlock] = {.name = "ReadBlock", .address = 0xC21A},
    [WriteBlock] = {.name = "WriteBlock", .address = 0xC220},
    [VerWriteBlock] = {.name = "VerWriteBlock", .address = 0xC223},
    [ReadLink] = {.name = "ReadLink", .address = 0x904B},
    [OpenDisk] = {.name = "OpenDisk", .address = 0xC2A1},
    [GetDirHead] = {.name = "GetDirHead", .address = 0xC247},
    [PutDirHead] = {.name = "PutDirHead", .address = 0xC24A},
    [ChkDkGEOS] = {.name = "ChkDkGEOS", .address = 0xC1DE, .no_error = true},
    [SetGEOSDisk] = {.name = "SetGEOSDisk", .address = 0xC1EA},
    [GetPtrCurDkNm] = {.name = "GetPtrCurDkNm", .address = 0xC298, .no_error = true},
    [CalcBlksFree] = {.name = "CalcBlksFree", .address = 0xC1DB, .no_error = true},
    [FindBAMBit] = {.name = "FindBAMBit", .address = 0xC2AD, .no_error = true},
    [AllocateBlock] = {.name = "AllocateBlock", .address = 0x9048},
    [FreeBlock] = {.name = "FreeBlock", .address = 0xC2B9},
    [SetNextFree] = {.name = "SetNextFree", .address = 0xC292},
    [BlkAlloc] = {.name = "BlkAlloc", .address = 0xC1FC},
    [NxtBlkAlloc] = {.name = "NxtBlkAlloc", .address = 0xC24D},
    [Get1stDirEntry] = {.name = "Get1stDirEntry", .address = 0x9030},
    [GetNxtDirEntry] = {.name = "GetNxtDirEntry", .address = 0x9033},
    [GetBorder] = {.name = "GetBorder", .address = 0x9036},
    [GetFreeDirBlk] = {.name = "GetFreeDirBlk", .address = 0xC1F6},
    [BldGDirEntry] = {.name = "BldGDirEntry", .address = 0xC1F3, .no_error = true},
    [SetGDirEntry] = {.name = "SetGDirEntry", .address = 0xC1F0},
    [FindFile] = {.name = "FindFile", .address = 0xC20B},
    [FindFTypes] = {.name = "FindFTypes", .address = 0xC23B},
    [SaveFile] = {.name = "SaveFile", .address = 0xC1ED},
    [WriteFile] = {.name = "WriteFile", .address = 0xC1F9},
    [ReadFile] = {.name = "ReadFile", .address = 0xC1FF},
    [ReadByte] = {.name = "ReadByte", .address = 0xC2B6},
    [GetFile] = {.name = "GetFile", .address = 0xC208},
    [LdFile] = {.name = "LdFile", .address = 0xC211},
    [GetFHdrInfo] = {.name = "GetFHdrInfo", .address = 0xC229},
    [FollowChain] = {.name = "FollowChain", .address = 0xC205},
    [RenameFile] = {.name = "RenameFile", .address = 0xC259},
    [DeleteFile] = {.name = "DeleteFile", .address = 0xC238},
    [FreeFile] = {.name = "FreeFile", .address = 0xC226},
    [FastDelFile] = {.name = "FastDelFile", .address = 0xC244},
    [OpenRecordFile] = {.name = "OpenRecordFile", .address = 0xC274},
    [CloseRecordFile] = {.name = "CloseRecordFile", .address = 0xC277},
    [UpdateRecordFile] = {.name = "UpdateRecordFile", .address = 0xC295},
    [NextRecord] = {.name = "NextRecord", .address = 0xC27A},
    [PreviousRecord] = {.name = "PreviousRecord", .address = 0xC27D},
    [PointRecord] = {.name = "PointRecord", .address = 0xC280},
    [DeleteRecord] = {.name = "DeleteRecord", .address = 0xC283},
    [InsertRecord] = {.name = "InsertRecord", .address = 0xC286},
    [AppendRecord] = {.name = "AppendRecord", .address = 0xC289},
    [ReadRecord] = {.name = "ReadRecord", .address = 0xC28C},
    [WriteRecord] = {.name = "WriteRecord", .address = 0xC28F},
    [OpenRootDir] = {.name = "OpenRootDir", .address = 0x9050, .native_only = true},
    [OpenSubDir] = {.name = "OpenSubDir", .address = 0x9053, .native_only = true},
    [GetBAMBlock] = {.name = "GetBAMBlock", .address = 0x9056, .native_only = true},
    [PutBAMBlock] = {.name = "PutBAMBlock", .address = 0x9059, .native_only = true},
    [BitmapUp] = {.name = "BitmapUp", .address = 0xC142, .no_error = true},
    [BitmapClip] = {.name = "BitmapClip", .address = 0xC2AA, .no_error = true},
    [BitOtherClip] = {.name = "BitOtherClip", .address = 0xC2C5, .no_error = true},
    [CRC] = {.name = "CRC", .address = 0xC20E, .no_error = true},
};

geos_routine geos_routine_named(const char *name)
{
    int routine = 0;
    while (routine < GEOS_ROUTINE_COUNT && strcmp(geos_routines[routine].name, name) != 0) {
        routine++;
    }
    return (geos_routine)routine;
}

const char *geos_error_name(unsigned code)
{
    static const char *const names[] = {"no error",       "no blocks",         "invalid track",
                                        "disk full",      "directory full",    "file not found",
                                        "bad BAM",        "no VLIR file open", "invalid record",
                                        "out of records", "wrong structure",   "buffer overflow"};
    if (code < sizeof names / sizeof names[0]) {
        return names[code];
    }
    return code == 0x20 ? "block not found" : code > 0x20 && code < 0x30 ? "drive error" : "other";
}
