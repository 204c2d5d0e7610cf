#include "file_page.h"

#include "cli/memory.h"
#include "cli/message.h"
#include "common/clock.h"
#include "common/export.h"
#include "common/host_read.h"
#include "common/path.h"
#include "convert/picture.h"
#include "disk_page.h"
#include "names.h"
#include "previews.h"
#include "text/format.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum {
    LONGEST_BLURB = 120
};

static char *claim_slug(disk_job *job, const char *name)
{
    char *slug = slug_of(name);
    json_t *uses = json_object_get(job->slugs, slug);
    if (!uses) {
        if (json_object_set_new(job->slugs, slug, json_integer(1)) != 0) {
            out_of_memory();
        }
        return slug;
    }
    json_integer_set(uses, json_integer_value(uses) + 1);
    char *numbered = text_format("%s_%" JSON_INTEGER_FORMAT, slug, json_integer_value(uses));
    free(slug);
    return numbered;
}

/* A file that is no document has only these to judge its character set by. */
static char *own_words(const showcase *show, const geosfs_entry *entry)
{
    char text[GEOSFS_TEXT_SIZE];
    size_t length = 0;
    draft words;
    name_ordinal(geosfs_entry_name(entry), &length);
    fprintf(draft_open(&words), "%.*s %s", (int)length, geosfs_entry_name(entry),
            geosfs_entry_text(entry, GEOSFS_NOTE, text));
    const bool album = show->content && geosfs_file_kind(show->content) == GEOSFS_PHOTO_ALBUM;
    for (unsigned page = 0; album && page < geosfs_album_page_count(show->content); page++) {
        fprintf(words.out, " %s", geosfs_album_page_name(show->content, page, text));
    }
    char *shown = shown_text((const char *)draft_bytes(&words).data, GEOSFS_CHARSET_US);
    draft_close(&words);
    return shown;
}

static geosfs_charset charset_for(const showcase *show, const geosfs_entry *entry)
{
    const convert_options *asked = &show->job->options->text;
    if (!geosfs_entry_has(entry, GEOSFS_IS_GEOS)) {
        return GEOSFS_CHARSET_US;
    }
    if (asked->charset_given) {
        return asked->charset;
    }
    if (show->document) {
        return geosfs_document_guess_charset(show->document);
    }
    geosfs_run run = {.text = own_words(show, entry)};
    geosfs_paragraph paragraph = {.runs = &run, .run_count = 1, .picture = -1};
    geosfs_page page = {.paragraphs = &paragraph, .paragraph_count = 1};
    const geosfs_charset guessed =
        geosfs_document_guess_charset(&(geosfs_document){.pages = &page, .page_count = 1});
    free(run.text);
    return guessed;
}

static char *kind_text(const exhibit *shown, const geosfs_entry *entry)
{
    if (geosfs_entry_number(entry, GEOSFS_DOS_TYPE) == GEOSFS_PARTITION) {
        return text_copy("partition");
    }
    if (shown->is_directory) {
        return text_copy("directory");
    }
    if (geosfs_entry_kind(entry) != GEOSFS_NO_DOCUMENT) {
        return text_copy(geosfs_kind_name(geosfs_entry_kind(entry)));
    }
    return geos_type_of(entry) ? text_copy(geos_type_of(entry))
                               : text_format("plain file, %s", dos_type_of(entry));
}

static char *entry_text(const showcase *show, const geosfs_entry *entry, geosfs_text which)
{
    char text[GEOSFS_TEXT_SIZE];
    return shown_text(geosfs_entry_text(entry, which, text), show->charset);
}

/* The first words, on one line. */
static char *opening_of(const char *text)
{
    char *opening = allocate(LONGEST_BLURB + sizeof " …" + 4, 1);
    size_t length = 0;
    for (; *text && (length < LONGEST_BLURB || ((uint8_t)*text & 0xC0) == 0x80); text++) {
        if (!isspace((uint8_t)*text)) {
            opening[length++] = *text;
        } else if (length > 0 && opening[length - 1] != ' ') {
            opening[length++] = ' ';
        }
    }
    stpcpy(opening + length, *text ? "…" : "");
    return opening;
}

static char *blurb_for(const showcase *show, const geosfs_entry *entry)
{
    char *note = entry_text(show, entry, GEOSFS_NOTE);
    char *class = entry_text(show, entry, GEOSFS_CLASS);
    const bool noted = note[strspn(note, " \n")] != '\0' && strcmp(note, GFS_NOTE_US) != 0 &&
                       strcmp(note, GFS_NOTE_DE) != 0;
    char *blurb = opening_of(noted ? note : show->text ? show->text : class);
    free(note);
    free(class);
    return blurb;
}

static void put_info_block(FILE *out, showcase *show, const geosfs_entry *entry)
{
    const bool document = is_document(entry);
    const struct {
        geosfs_text which;
        const char *label; /* NULL where files of this type keep something else there */
    } fields[] = {{GEOSFS_NOTE, "Note"},
                  {GEOSFS_CLASS, "Class"},
                  {GEOSFS_AUTHOR, "Author"},
                  {GEOSFS_APPLICATION, document ? "Application" : NULL}};
    for (size_t i = 0; i < COUNT(fields); i++) {
        char *value = entry_text(show, entry, fields[i].which);
        if (fields[i].label && *value) {
            html_fact(out, fields[i].label, "%s", value);
            fprintf(show->captions.out, " · %s", value);
        }
        free(value);
    }
    html_fact(out, "Type", "%s, %s, %s", geos_type_of(entry), structure_of(entry),
              dos_type_of(entry));
    if (geosfs_entry_kind(entry) == GEOSFS_NO_DOCUMENT) {
        html_fact(out, "Addresses", "load $%04X, end $%04X, start $%04X",
                  geosfs_entry_number(entry, GEOSFS_LOAD_ADDRESS),
                  geosfs_entry_number(entry, GEOSFS_END_ADDRESS),
                  geosfs_entry_number(entry, GEOSFS_START_ADDRESS));
    }
}

static void put_contents(FILE *out, const showcase *show)
{
    unsigned records = 0;
    for (unsigned i = 0; i < GEOSFS_MAX_RECORDS; i++) {
        geosfs_bytes data;
        records += geosfs_file_record(show->content, i, &data) && data.size > 0;
    }
    if (show->document) {
        html_fact(out, "Pages", "%zu", show->document->page_count);
        html_fact(out, "Characters", "%s%s", show->charset == GEOSFS_CHARSET_DE ? "German" : "US",
                  show->job->options->text.charset_given ? "" : " (guessed)");
    } else if (geosfs_file_kind(show->content) == GEOSFS_FONT) {
        html_fact(out, "Font ID", "%u", geosfs_font_id(show->content));
    } else if (records > 0) {
        html_fact(out, "Records", "%u in use", records);
    }
}

static void put_details(FILE *out, showcase *show, const facts *known, const geosfs_entry *entry)
{
    const exhibit *shown = show->shown;
    char marks[MARKS_SIZE];
    html(out, "<h2>Details</h2>\n<dl class=\"facts\">\n");
    if (geosfs_entry_has(entry, GEOSFS_IS_GEOS)) {
        put_info_block(out, show, entry);
    }
    html_fact(out, "Date", "%s", shown->date);
    if (size_is_known(known)) {
        const size_t size = geosfs_file_size(known->file);
        html_fact(out, "Size", "%zu byte%s, %u block%s", size, plural(size), shown->blocks,
                  plural(shown->blocks));
    }
    if (geosfs_entry_number(entry, GEOSFS_RECORD_LENGTH) > 0) {
        html_fact(out, "Record length", "%u", geosfs_entry_number(entry, GEOSFS_RECORD_LENGTH));
    }
    if (show->content) {
        put_contents(out, show);
    }
    html_fact(out, "State", "%s", marks_of(known, marks));
    html_fact(out, "Path", "%s", strcmp(known->path, shown->name) != 0 ? known->path : "");
    html(out, "</dl>\n");
}

static void put_damage(FILE *out, const showcase *show)
{
    if (show->notes.note_count > 0) {
        html(out, "<div class=\"notice damage\"><strong>This file is damaged.</strong> %s\n<ul>\n",
             show->content ? "What could be read is here." : "Nothing of it could be read.");
        for (size_t i = 0; i < show->notes.note_count; i++) {
            html(out, "<li>%s</li>\n", show->notes.notes[i].text);
        }
        html(out, "</ul></div>\n");
    }
}

static void write_page(showcase *show, const facts *known, const geosfs_entry *entry)
{
    const exhibit *shown = show->shown;
    disk_summary *summary = show->job->summary;
    const page_frame frame = {show->job->options->title, shown->name, summary->name, show->draws};
    draft page;
    FILE *out = draft_open(&page);
    html_begin_page(out, &frame);
    html(out, "<div class=\"title\">");
    put_icon(out, shown);
    html(out, "<h1>%s</h1><p>%s</p></div>\n", shown->name, shown->kind);
    put_damage(out, show);
    html(out, "<div class=\"file\">\n<div class=\"view\">");
    draft_append_to(&show->view, out);
    html(out, "</div>\n<div class=\"about\">\n<section>");
    put_details(out, show, known, entry);
    if (draft_bytes(&show->downloads).size > 0) {
        html(out, "</section>\n<section><h2>Download</h2>\n<ul class=\"downloads\">\n");
        draft_append_to(&show->downloads, out);
        html(out, "</ul>\n");
    }
    html(out, "</section>\n</div>\n</div>\n");
    html_end_page(out, &frame);
    shelf_put(&summary->place, draft_bytes(&page), "%s.html", shown->slug);
    draft_close(&page);
}

/* The file as `get` gives it. */
static void offer_original(showcase *show, const facts *known)
{
    disk_job *job = show->job;
    geosfs_buffer bytes = {0};
    geosfs_error error;
    if (host_form(known->file, &bytes, &error) != GEOSFS_OK) {
        job->code = worse(job->code, report_file_error(job->path, known->path, &error));
        convert_add_warning(&show->notes, "it cannot be downloaded: %s", error.cause);
        return;
    }
    const bool geos = geosfs_entry_has(known->entry, GEOSFS_IS_GEOS);
    char *ending = text_format(".%s", extension_for(geosfs_file_entry(known->file), false));
    shelf_put(&job->summary->place, view_of(bytes), "%s%s", show->shown->slug, ending);
    add_download(show, geos ? "Convert file" : "Original file", ending, bytes.size);
    geosfs_buffer_free(&bytes);
    free(ending);
}

static void add_icon(showcase *show, const uint8_t *icon)
{
    disk_summary *summary = show->job->summary;
    exhibit *shown = show->shown;
    geosfs_buffer png = {0};
    geosfs_error error;
    if (convert_icon_to_png(icon, &png, &error) != GEOSFS_OK && summary->place.code == EXIT_DONE) {
        report_error(show->job->path, &error);
        summary->place.code = EXIT_CANNOT_RUN;
    }
    shelf_put(&summary->place, view_of(png), "%s.icon.png", shown->slug);
    add_download(show, "Icon", ".icon.png", png.size);
    if (json_array_size(summary->icons) < CARD_ICONS) {
        json_array_append_new(summary->icons, json_string(shown->slug));
    }
    shown->has_icon = true;
    geosfs_buffer_free(&png);
}

static void note_damage(showcase *show, const facts *known)
{
    char text[GEOSFS_MESSAGE_SIZE];
    if (known->damage.status != GEOSFS_OK) {
        geosfs_error damage = known->damage;
        show->job->code =
            worse(show->job->code, report_file_error(show->job->path, known->path, &damage));
        damage.file[0] = '\0';
        convert_add_warning(&show->notes, "%s", geosfs_error_describe(&damage, text));
    }
}

static void show_file(showcase *show, const facts *known, const geosfs_entry *entry)
{
    file_counts *counts = &show->job->summary->counts;
    note_damage(show, known);
    if (show->content) {
        offer_original(show, known);
        add_previews(show);
    }
    if (geosfs_entry_icon(entry)) {
        add_icon(show, geosfs_entry_icon(entry));
    }
    write_page(show, known, entry);
    show->shown->damaged = show->notes.note_count > 0;
    counts->files++;
    counts->damaged += show->shown->damaged;
}

static void describe(showcase *show, const facts *known, const geosfs_entry *entry)
{
    exhibit *shown = show->shown;
    char date[DATE_TEXT_SIZE];
    show->charset = charset_for(show, entry);
    shown->name = shown_name(geosfs_entry_name(known->entry),
                             entry == known->entry ? show->charset : GEOSFS_CHARSET_US);
    shown->slug = claim_slug(show->job, shown->name);
    shown->kind = kind_text(shown, entry);
    shown->date = text_copy(date_text(entry, ' ', date) ? date : "");
    shown->blocks = geosfs_entry_number(known->entry, GEOSFS_BLOCKS);
    shown->on_border = geosfs_entry_has(known->entry, GEOSFS_IS_ON_BORDER);
}

static void conclude(showcase *show, const facts *known, const geosfs_entry *entry)
{
    exhibit *shown = show->shown;
    char marks[MARKS_SIZE];
    marks_of(known, marks);
    const bool unsaid = shown->damaged && known->damage.status == GEOSFS_OK;
    shown->marks = text_format("%s%s", marks, !unsaid ? "" : *marks ? ", damaged" : "damaged");
    shown->blurb =
        known->unopened.status ? text_copy(known->unopened.cause) : blurb_for(show, entry);
    fprintf(show->captions.out, "%s%s", *shown->date ? " · " : "", shown->date);
    const char *details = (const char *)draft_bytes(&show->captions).data;
    add_search_entry(show->job, shown, details + (*details ? strlen(" · ") : 0), show->text);
}

void export_entry(disk_job *job, exhibit *shown)
{
    facts known = facts_on_disk(job->disk, shown->path, !shown->is_directory);
    /* Disks that came by modem often hold Convert files that nobody has unpacked. */
    geosfs_file *packed = NULL;
    if (known.file && geosfs_entry_has(known.entry, GEOSFS_HOLDS_CONVERT)) {
        unless_starved(geosfs_convert_read(geosfs_file_data(known.file), &packed, NULL));
    }
    const geosfs_entry *entry = packed ? geosfs_file_entry(packed) : known.entry;
    showcase show = {.job = job, .shown = shown, .content = packed ? packed : known.file};
    if (show.content &&
        geosfs_document_read(show.content, &show.document, NULL) == GEOSFS_NO_MEMORY) {
        out_of_memory();
    }
    draft_open(&show.view);
    draft_open(&show.downloads);
    draft_open(&show.captions);
    describe(&show, &known, entry);
    if (!shown->is_directory) {
        show_file(&show, &known, entry);
    }
    conclude(&show, &known, entry);
    draft_close(&show.view);
    draft_close(&show.downloads);
    draft_close(&show.captions);
    convert_result_free(&show.notes);
    free(show.text);
    geosfs_document_free(show.document);
    geosfs_file_free(packed);
    facts_free(&known);
}
