#include "stock.h"

static const char *const paths[] = {"Seq", "Vlir", "plain", "rel", "dir/inner", "Edge"};

geosfs_file *stock_file(const char *path)
{
    return strcmp(path, "Seq") == 0     ? new_file(GEOSFS_SEQUENTIAL, path, 900)
           : strcmp(path, "Vlir") == 0  ? NEW_VLIR(path, 300, 0, 700)
           : strcmp(path, "plain") == 0 ? new_file(GEOSFS_PLAIN, path, 1200)
           : strcmp(path, "rel") == 0   ? new_rel(path, 40, 2000)
           : strcmp(path, "Edge") == 0  ? NEW_VLIR(path, 400)
                                        : new_file(GEOSFS_SEQUENTIAL, "inner", 500);
}

geosfs_disk *stock(geosfs_format format)
{
    geosfs_disk *disk = new_disk(format);
    for (size_t slot = SEQ; slot <= REL; slot++) {
        put(disk, stock_file(paths[slot]));
    }
    if (format == GEOSFS_DNP) {
        assert_ok(geosfs_disk_mkdir(disk, "dir", &problem));
        put_in(disk, "dir", stock_file("dir/inner"));
    }
    put(disk, stock_file("Edge"));
    assert_ok(try_set(disk, "Edge", GEOSFS_IS_ON_BORDER, true));
    return disk;
}

void assert_stock_is_there(geosfs_disk *disk, const char *except)
{
    for (size_t i = 0; i < COUNT(paths); i++) {
        if (!strstr(except, paths[i]) && (i != DIR || geosfs_disk_format(disk) == GEOSFS_DNP)) {
            assert_holds(disk, paths[i], stock_file(paths[i]));
        }
    }
}

static char answer[1 << 16];

const char *codes_of(geosfs_disk *disk)
{
    geosfs_report *report = NULL;
    assert_ok(geosfs_disk_check(disk, &report, &problem));
    size_t length = 0;
    answer[0] = '\0';
    for (size_t i = 0; i < geosfs_report_count(report); i++) {
        const char *code = geosfs_report_problem(report, i)->code;
        if (!strstr(answer, code)) {
            length += (size_t)sprintf(answer + length, "%s%s", length ? "|" : "", code);
        }
    }
    geosfs_report_free(report);
    return answer;
}

const char *message_of(geosfs_disk *disk, const char *code)
{
    geosfs_report *report = NULL;
    assert_ok(geosfs_disk_check(disk, &report, &problem));
    answer[0] = '\0';
    for (size_t i = geosfs_report_count(report); i > 0; i--) {
        const geosfs_problem *found = geosfs_report_problem(report, i - 1);
        if (strcmp(found->code, code) == 0) {
            snprintf(answer, sizeof answer, "%s", found->message);
        }
    }
    geosfs_report_free(report);
    return answer;
}

const char *repair(geosfs_disk *disk)
{
    geosfs_report *report = NULL;
    assert_ok(geosfs_disk_repair(disk, &report, &problem));
    size_t length = 0;
    answer[0] = '\0';
    for (size_t i = 0; i < geosfs_report_count(report) && length < sizeof answer; i++) {
        const geosfs_problem *found = geosfs_report_problem(report, i);
        length += (size_t)snprintf(answer + length, sizeof answer - length, "%s%s: %s\n",
                                   found->code, found->repaired ? "" : " left", found->repair);
    }
    geosfs_report_free(report);
    return answer;
}

void check_contains(const char *whole, const char *part, const char *file, int line)
{
    if (!strstr(whole, part)) {
        print_error("\"%s\" is not in \"%s\"\n", part, whole);
        _fail(file, line);
    }
}

void fill_up(geosfs_disk *disk, unsigned left)
{
    put(disk, new_file(GEOSFS_PLAIN, "filler", (geosfs_disk_blocks_free(disk) - left) * DATA_SIZE));
}
