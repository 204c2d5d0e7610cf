#include "cli/message.h"
#include "cli/suggest.h"
#include "commands.h"
#include "common/change.h"
#include "common/host_read.h"
#include "common/host_write.h"
#include "common/image.h"
#include "common/match.h"
#include "show/as_json.h"
#include "show/details.h"

#include <string.h>
#include <unistd.h>

enum {
    AT_ACTION,
    AT_IMAGE,
    AT_NAME,
    AT_REST
};

typedef struct action {
    const char *name;
    operation_kind kind;
    size_t least, most;  /* operands after NAME */
    const char *options; /* those that apply */
} action;

static const action actions[] = {
    {"ls", OP_RECORD_SCAN, 0, 0, "json"},
    {"get", OP_RECORD_READ, 1, 2, "output force"},
    {"put", OP_RECORD_WRITE, 1, 2, "force verify geos"},
    {"insert", OP_RECORD_INSERT, 1, 2, "force verify geos"},
    {"append", OP_RECORD_APPEND, 0, 2, "force verify geos"},
    {"rm", OP_RECORD_DELETE, 1, 1, "force verify geos"},
};

typedef struct request {
    const arguments *args;
    operation_kind kind;
    unsigned record;
    const char *host_file; /* "-" if none was given */
} request;

static const action *find_action(const arguments *args)
{
    const char *name = args->operands[AT_ACTION];
    suggestion nearest = {.typed = name};
    for (size_t i = 0; i < COUNT(actions); i++) {
        if (strcmp(actions[i].name, name) == 0) {
            return &actions[i];
        }
        suggest(&nearest, actions[i].name);
    }
    if (nearest.best) {
        usage_error(args, "there is no action \"%s\"; did you mean \"%s\"?", name, nearest.best);
    } else {
        usage_error(args, "there is no action \"%s\"", name);
    }
    return NULL;
}

/* With a leading zero it is a file: `get --raw` names records 000, 001 and so on. */
static bool looks_like_number(const char *word)
{
    return *word && !word[strspn(word, "0123456789")] && (word[0] != '0' || !word[1]);
}

static exit_code read_request(const arguments *args, const action *chosen, request *asked)
{
    for (size_t i = 0; i < args->option_count; i++) {
        const char *name = args->options[i].option->name;
        if (!strstr(chosen->options, name)) {
            return usage_error(args, "--%s does not apply to %s", name, chosen->name);
        }
    }
    const char *const *rest = args->operands + AT_REST;
    const size_t count = args->count - AT_REST;
    const size_t most = chosen->most - has_option(args, "output");
    if (count < chosen->least || count > most) {
        return usage_error(args, "%s", count > most ? "too many operands" : "N is missing");
    }
    const bool lone_number = chosen->least == 0 && count == 1 && looks_like_number(*rest);
    if (lone_number && access(*rest, F_OK) == 0) {
        return usage_error(args, "%s is both a record and a file; write './%s' or '%s -'", *rest,
                           *rest, *rest);
    }
    uint64_t record = GEOSFS_LAST_RECORD;
    if (chosen->least > 0 || count == 2 || lone_number) {
        if (!parse_number(*rest, &record) || record >= GEOSFS_MAX_RECORDS) {
            return usage_error(args, "a record's number is from 0 to %d, not \"%s\"",
                               GEOSFS_MAX_RECORDS - 1, *rest);
        }
        rest++;
    }
    const char *host_file = *rest ? *rest : option_value(args, "output");
    *asked = (request){args, chosen->kind, (unsigned)record, host_file ? host_file : "-"};
    const bool needs_data = chosen->most == 2 && chosen->kind != OP_RECORD_READ;
    if (needs_data && !host_file && isatty(STDIN_FILENO)) {
        return usage_error(args, "FILE is missing; /dev/null gives an empty record");
    }
    return EXIT_DONE;
}

static exit_code list_records(const request *asked, const selection *found)
{
    facts known = facts_on_disk(found->disk, found->items[0].path, true);
    exit_code code = EXIT_DONE;
    if (!geosfs_entry_has(known.entry, GEOSFS_IS_VLIR)) {
        complain(found->image, "\"%s\": it is not a VLIR file, so it has no records", known.path);
        code = EXIT_PROBLEM;
    }
    if (has_option(asked->args, "json")) {
        json_t *object = image_json(found->image);
        put_summary(object, &known);
        put_records(object, known.file);
        print_json(object);
    } else if (code == EXIT_DONE && known.file) {
        print_records(known.file);
    }
    if (known.damage.status != GEOSFS_OK) {
        code = report_file_error(found->image, known.path, &known.damage);
    }
    facts_free(&known);
    return code;
}

static exit_code get_record(const request *asked, const selection *found)
{
    const char *path = found->items[0].path;
    geosfs_buffer data;
    geosfs_error error;
    if (geosfs_record_read(found->disk, path, asked->record, &data, &error) != GEOSFS_OK) {
        return report_file_error(found->image, path, &error);
    }
    const write_rules rules = {.image = found->image, .force = has_option(asked->args, "force")};
    const exit_code code = write_named_output(&rules, asked->host_file, view_of(data), NULL);
    geosfs_buffer_free(&data);
    return code;
}

static exit_code read_records(const request *asked)
{
    const arguments *args = asked->args;
    selection found = {.image = args->operands[AT_IMAGE]};
    TRY(open_image(args, found.image, GEOSFS_FOR_READING, &found.disk));
    exit_code code = select_one(&found, args->operands[AT_NAME], MATCH_FOR_READING);
    if (code == EXIT_DONE) {
        code = (asked->kind == OP_RECORD_SCAN ? list_records : get_record)(asked, &found);
    } else if (has_option(args, "json")) {
        print_json_error(found.image, found.count ? "more than one file matches" : "no such file");
    }
    selection_free(&found);
    geosfs_disk_close(found.disk);
    return code;
}

static exit_code change_record(const request *asked)
{
    const arguments *args = asked->args;
    geosfs_buffer data = {0};
    TRY(asked->kind == OP_RECORD_DELETE ? EXIT_DONE : read_host_bytes(asked->host_file, &data));
    change edit;
    exit_code code = change_begin(&edit, args, args->operands[AT_IMAGE]);
    selection found = {.disk = edit.disk, .image = edit.image};
    if (code == EXIT_DONE) {
        code = select_one(&found, args->operands[AT_NAME], MATCH_EXACTLY);
    }
    if (code == EXIT_DONE) {
        code = change_apply(&edit, (operation){.kind = asked->kind,
                                               .path = found.items[0].path,
                                               .number = asked->record,
                                               .data = view_of(data)});
    }
    selection_free(&found);
    geosfs_buffer_free(&data);
    return change_end(&edit, code);
}

static exit_code run(const arguments *args)
{
    const action *chosen = find_action(args);
    request asked = {.args = args};
    TRY(chosen ? read_request(args, chosen, &asked) : EXIT_CANNOT_RUN);
    const bool reads = asked.kind == OP_RECORD_SCAN || asked.kind == OP_RECORD_READ;
    return reads ? read_records(&asked) : change_record(&asked);
}

static const option options[] = {
    {"output", 'o', "FILE", "for get: the same as FILE"},
    {"json", 0, NULL, "for ls: one line of JSON"},
    {"force", 'f', NULL, "change a locked file, or overwrite a host file"},
    {0},
};

const command record_command = {
    .name = "record",
    .summary = "List, read or change the records of a VLIR file",
    .usage = "record ls IMAGE NAME [--json]\n"
             "record get IMAGE NAME N [FILE]\n"
             "record put IMAGE NAME N [FILE]\n"
             "record insert IMAGE NAME N [FILE]\n"
             "record append IMAGE NAME [N] [FILE]\n"
             "record rm IMAGE NAME N",
    .details =
        "Records count from 0. put replaces record N, insert adds one before it, and append\n"
        "adds one after it, or after the last. Without FILE, or with -, standard input or\n"
        "output is used. No data makes an empty record.",
    .example = "geosfs record get work.d64 Letter 0 page1.bin",
    .options = options,
    .writes = true,
    .least_operands = AT_REST,
    .most_operands = AT_REST + 2,
    .run = run,
};
