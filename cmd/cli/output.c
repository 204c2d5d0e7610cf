#include "cli/output.h"

#include "cli/memory.h"
#include "host/memory_stream.h"

#include <stdlib.h>

static _Thread_local transcript *current;

static FILE *stream_of(recording *kept)
{
    if (!kept->stream) {
        kept->stream = gfs_open_memory_stream(&kept->text, &kept->size);
    }
    if (!kept->stream) {
        out_of_memory();
    }
    return kept->stream;
}

FILE *results(void)
{
    return current ? stream_of(&current->results) : stdout;
}

FILE *messages(void)
{
    return current ? stream_of(&current->messages) : stderr;
}

void transcript_begin(transcript *kept)
{
    current = kept;
}

static void finish(recording *kept)
{
    if (kept->stream && fclose(kept->stream) != 0) {
        out_of_memory();
    }
    kept->stream = NULL;
}

void transcript_end(void)
{
    finish(&current->results);
    finish(&current->messages);
    current = NULL;
}

void before_message(void)
{
    fflush(results());
    if (current) {
        fflush(messages());
        current->crossings =
            make_room(current->crossings, current->crossing_count, sizeof(crossing));
        current->crossings[current->crossing_count++] =
            (crossing){current->results.size, current->messages.size};
    }
}

static void print_between(const transcript *kept, crossing from, crossing to)
{
    if (to.messages > from.messages) {
        fflush(stdout);
        fwrite(kept->messages.text + from.messages, 1, to.messages - from.messages, stderr);
    }
    if (to.results > from.results) {
        fwrite(kept->results.text + from.results, 1, to.results - from.results, stdout);
    }
}

void transcript_print(transcript *kept)
{
    crossing done = {0};
    for (size_t i = 0; i < kept->crossing_count; i++) {
        print_between(kept, done, kept->crossings[i]);
        done = kept->crossings[i];
    }
    print_between(kept, done, (crossing){kept->results.size, kept->messages.size});
    free(kept->results.text);
    free(kept->messages.text);
    free(kept->crossings);
}
