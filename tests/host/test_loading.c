/* libarchive and libmagic are loaded only when they are needed. */
#include "archives.h"

#include <stdlib.h>

/* What the dynamic loader says that it has loaded. */
static const char *loaded_by(const char *const *words)
{
    setenv("LD_DEBUG", "files", 1);
    setenv("LD_DEBUG_OUTPUT", "loaded", 1);
    const pid_t child = start(words);
    unsetenv("LD_DEBUG");
    finish(child);
    const char *log = (const char *)read_file(text("loaded.%ld", (long)child)).data;
    assert_has(log, "libc.so");
    return log;
}

static void work_on_a_plain_image_loads_neither_library(void **state)
{
    (void)state;
    stocked("a.d64");
    const char *const *const commands[] = {WORDS("ls", "a.d64"),
                                           WORDS("ls", "."),
                                           WORDS("info", "a.d64"),
                                           WORDS("get", "a.d64"),
                                           WORDS("put", "-f", "a.d64", "in/Seq.cvt"),
                                           WORDS("check", "a.d64")};
    for (size_t i = 0; i < COUNT(commands); i++) {
        const char *log = loaded_by(commands[i]);
        assert_lacks(log, "libarchive");
        assert_lacks(log, "libmagic");
    }
    assert_has(loaded_by(WORDS("ls", PACK("a.zip", {"a.d64", read_file("a.d64")}))), "libarchive");
    assert_has(loaded_by(WORDS("ls", save("junk", noise(99)))), "libmagic");
}

static void a_library_that_cannot_be_loaded_is_named(void **state)
{
    (void)state;
    PACK("a.zip", {"a.d64", read_file(save("a.d64", blank_d64()))});
    save("libarchive.so.13", zeros(0));
    save("libmagic.so.1", zeros(0));
    setenv("LD_LIBRARY_PATH", ".", 1);
    OK("ls", "a.d64");
    EXITS(2, "ls", "a.zip");
    assert_said("a.zip: archives need libarchive");
    EXITS(2, "get", "a.d64", "-o", "o.zip");
    assert_said("o.zip: archives need libarchive");
    save("a.gz", gzipped(read_file("a.d64")));
    REFUSED(2, "a.gz", "rm", "a.gz", "Seq");
    assert_said("a.gz: archives need libarchive");
    EXITS(1, "ls", save("junk", noise(99)));
    assert_said("install libmagic");
    unsetenv("LD_LIBRARY_PATH");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(work_on_a_plain_image_loads_neither_library),
        TEST(a_library_that_cannot_be_loaded_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
