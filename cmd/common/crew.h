/* Runs tasks on several threads, and delivers what they yield in the order of the tasks. Only a
 * bounded number of tasks and yields wait at any time. */
#ifndef COMMON_CREW_H
#define COMMON_CREW_H

#include <stddef.h>

enum {
    MOST_HANDS = 256
};

typedef struct crew crew;

/* A task's place in the order. */
typedef size_t turn;

typedef struct crew_rules {
    void *context;
    unsigned hands; /* the caller's thread included */
    void (*run)(void *context, void *task, turn at);
    void (*deliver)(void *context, void *yield); /* one call at a time */
} crew_rules;

/* Starts no thread before there is a second task. */
crew *crew_new(crew_rules rules);

/* `weight` is the bytes that the task holds. While too much waits, the caller runs tasks. */
void crew_add(crew *team, void *task, size_t weight);

/* For `run`, which may call it any number of times. */
void crew_yield(crew *team, turn at, void *yield);

/* Returns when all is delivered, and frees the crew. */
void crew_finish(crew *team);

/* The processors that this process may use. */
unsigned usable_processors(void);

#endif
