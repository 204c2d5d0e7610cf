#include "host/identify.h"

#include "host/libraries.h"

#include <ctype.h>
#include <pthread.h>
#include <stdio.h>
#include <string.h>

enum {
    /* Looking into compressed files can run programs. */
    CHECKS = MAGIC_NO_CHECK_COMPRESS | MAGIC_NO_CHECK_ELF
};

static bool ends_with(const char *text, size_t length, const char *end)
{
    return length >= strlen(end) && strncmp(text + length - strlen(end), end, strlen(end)) == 0;
}

static const char *article_for(const char *noun, size_t length)
{
    if (ends_with(noun, length, "text") || ends_with(noun, length, "data") ||
        ends_with(noun, length, "source")) {
        return "";
    }
    const bool spelt_out = isupper((unsigned char)noun[0]) && isupper((unsigned char)noun[1]);
    return strchr(spelt_out ? "AEFHILMNORSX" : "AEIOaeio", noun[0]) ? "an " : "a ";
}

/* Random bytes match many weak patterns, but seldom one that has a MIME type. */
static void describe(const gfs_libmagic *lib, magic_t cookie, geosfs_bytes head,
                     char kind[GFS_KIND_SIZE])
{
    const char *type = lib->buffer(cookie, head.data, head.size);
    if (!type || strcmp(type, "application/octet-stream") == 0) {
        return;
    }
    lib->setflags(cookie, CHECKS);
    const char *words = lib->buffer(cookie, head.data, head.size);
    const size_t length = words ? strcspn(words, ",;") : 0;
    if (length > 0) {
        snprintf(kind, GFS_KIND_SIZE, "%s%.*s", article_for(words, length), (int)length, words);
    }
}

geosfs_status gfs_identify(geosfs_bytes head, char kind[GFS_KIND_SIZE], geosfs_error *error)
{
    /* libmagic has state of its own outside the cookie. */
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    kind[0] = '\0';
    const gfs_libmagic *lib = gfs_load_libmagic(error);
    if (!lib) {
        return GEOSFS_HOST_ERROR;
    }
    head.size = head.size < GFS_IDENTIFY_HEAD ? head.size : GFS_IDENTIFY_HEAD;
    pthread_mutex_lock(&lock);
    magic_t cookie = lib->open(CHECKS | MAGIC_MIME_TYPE);
    if (cookie) {
        if (lib->load(cookie, NULL) == 0) {
            describe(lib, cookie, head, kind);
        }
        lib->close(cookie);
    }
    pthread_mutex_unlock(&lock);
    return GEOSFS_OK;
}
