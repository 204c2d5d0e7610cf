#include "check/report.h"

#include "check/problems.h"
#include "check/words.h"

#include <stdlib.h>
#include <string.h>

static void free_texts(const geosfs_problem *problem)
{
    free((char *)problem->message);
    free((char *)problem->file);
    free((char *)problem->repair);
}

geosfs_status gfs_report_add(geosfs_report *report, const gfs_scan *scan,
                             const gfs_finding *finding, geosfs_error *error)
{
    geosfs_problem *problems =
        gfs_grow(report->problems, &report->capacity, report->count + 1, sizeof *problems);
    if (!problems) {
        return GFS_FAIL_MEMORY(error);
    }
    report->problems = problems;
    const gfs_problem *row = gfs_problem_of(finding->code);
    const bool placed = finding->at.track != 0;
    geosfs_problem *problem = &problems[report->count++];
    *problem = (geosfs_problem){
        .code = row->code,
        .severity = row->severity,
        .record = finding->part.use == GEOSFS_USE_RECORD ? finding->part.record : -1,
        .track = placed ? finding->at.track : -1,
        .sector = placed ? finding->at.sector : -1};
    if (finding->code == GFS_HIGH_FREE_COUNT || finding->code == GFS_LOW_FREE_COUNT) {
        problem->track = finding->pointer.block.track;
    }
    gfs_words words;
    gfs_words_clear(&words);
    gfs_words_add_finding(&words, scan, finding);
    problem->message = strdup(words.text);
    gfs_words_clear(&words);
    gfs_words_add_path(&words, scan, finding->part.node);
    problem->file = words.length ? strdup(words.text) : NULL;
    return problem->message && (problem->file || !words.length) ? GEOSFS_OK
                                                                : GFS_FAIL_MEMORY(error);
}

geosfs_status gfs_report_settle(geosfs_report *report, bool repaired, const char *words,
                                geosfs_error *error)
{
    geosfs_problem *problem = &report->problems[report->count - 1];
    problem->repaired = repaired;
    problem->repair = strdup(words);
    return problem->repair ? GEOSFS_OK : GFS_FAIL_MEMORY(error);
}

void gfs_report_keep_repaired(geosfs_report *report, size_t first)
{
    size_t kept = first;
    for (size_t i = first; i < report->count; i++) {
        if (report->problems[i].repaired) {
            report->problems[kept++] = report->problems[i];
        } else {
            free_texts(&report->problems[i]);
        }
    }
    report->count = kept;
}

static geosfs_status add_findings(geosfs_report *report, const gfs_scan *scan, geosfs_error *error)
{
    static const geosfs_severity gravest_first[] = {GEOSFS_ERROR, GEOSFS_WARNING};
    for (size_t turn = 0; turn < GFS_COUNT(gravest_first); turn++) {
        for (size_t i = 0; i < scan->finding_count; i++) {
            if (gfs_problem_of(scan->findings[i].code)->severity == gravest_first[turn]) {
                GFS_TRY(gfs_report_add(report, scan, &scan->findings[i], error));
            }
        }
    }
    return GEOSFS_OK;
}

geosfs_status geosfs_disk_check(geosfs_disk *disk, geosfs_report **report, geosfs_error *error)
{
    *report = calloc(1, sizeof **report);
    if (!*report) {
        return GFS_FAIL_MEMORY(error);
    }
    gfs_scan scan;
    geosfs_status status = gfs_scan_make(&scan, disk, error);
    if (status == GEOSFS_OK) {
        status = add_findings(*report, &scan, error);
    }
    gfs_scan_free(&scan);
    if (status != GEOSFS_OK) {
        geosfs_report_free(*report);
        *report = NULL;
    }
    return status;
}

size_t geosfs_report_count(const geosfs_report *report)
{
    return report ? report->count : 0;
}

const geosfs_problem *geosfs_report_problem(const geosfs_report *report, size_t index)
{
    return index < geosfs_report_count(report) ? &report->problems[index] : NULL;
}

void geosfs_report_free(geosfs_report *report)
{
    if (report) {
        for (size_t i = 0; i < report->count; i++) {
            free_texts(&report->problems[i]);
        }
        free(report->problems);
        free(report);
    }
}
