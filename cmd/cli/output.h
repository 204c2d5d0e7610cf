/* Where a thread's output goes: to the standard streams, or into a transcript that is printed
 * when its turn comes. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include <stdbool.h>
#include <stdio.h>

/* Standard output and standard error, or this thread's stand-ins for them. */
FILE *results(void);
FILE *messages(void);

typedef struct recording {
    FILE *stream;
    char *text;
    size_t size;
} recording;

/* How much of each kind had been written when a message began. */
typedef struct crossing {
    size_t results, messages;
} crossing;

typedef struct transcript {
    recording results, messages;
    crossing *crossings;
    size_t crossing_count;
} transcript;

/* Between these, the thread's output goes into `kept`, which starts zeroed and must not move. */
void transcript_begin(transcript *kept);
void transcript_end(void);

/* Keeps a message in its place among the results. */
void before_message(void);

/* Prints the transcript, and frees it. */
void transcript_print(transcript *kept);

#endif
