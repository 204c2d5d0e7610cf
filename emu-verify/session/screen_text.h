/* The text on the screen. A ledger keeps every character that the kernal has drawn, and one counts
 * while its pixels are there. So text that is erased, covered, uncovered or scrolled is followed,
 * however the program did it. */
#ifndef SESSION_SCREEN_TEXT_H
#define SESSION_SCREEN_TEXT_H

#include "c64/snapshot.h"

typedef struct text_ledger text_ledger;

text_ledger *text_ledger_new(void);
void text_ledger_free(text_ledger *ledger);

/* Call it at the start of PutChar or SmallPutChar. */
void text_ledger_note(text_ledger *ledger, const uint8_t *ram, uint8_t character);
void text_ledger_snapshot(text_ledger *ledger, snapshot *s);

typedef struct text_place {
    unsigned left, right, baseline, ascent;
    size_t source; /* in the ledger */
} text_place;

/* In reading order. A space stands for a small gap, a tab for a wide one, and a line feed ends
 * each line. */
typedef struct screen_text {
    char *characters;
    text_place *places; /* of each character that is none of those three */
    size_t length;
} screen_text;

screen_text screen_text_read(const text_ledger *ledger, const uint8_t *ram);
void screen_text_free(screen_text *text);

typedef enum text_fit {
    FIT_NONE,
    FIT_PART,
    FIT_WORDS, /* it begins and ends with whole words */
    FIT_LABEL  /* it stands alone, between wide gaps */
} text_fit;

/* Finds the first or the last of the best fits, with any run of white space like any other.
 * `*place` is that of its first line. */
text_fit screen_text_find(const screen_text *text, const char *wanted, bool last,
                          text_place *place);

#endif
