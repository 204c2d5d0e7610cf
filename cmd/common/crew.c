#include "common/crew.h"

#include "cli/memory.h"

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

enum {
    SLOTS = 2 * MOST_HANDS,
    MOST_WAITING_YIELDS = 2048,
    MOST_WEIGHT = 8 << 20
};

typedef struct slot {
    void *task;
    size_t weight;
    bool done;
    void **yields;
    size_t yield_count;
} slot;

/* Tasks are numbered as they are added, and delivered <= taken <= added. */
struct crew {
    crew_rules rules;
    pthread_mutex_t lock;
    pthread_cond_t has_task, has_advanced;
    size_t delivered, taken, added;
    size_t weight, waiting_yields;
    bool closing;
    unsigned started;
    pthread_t threads[MOST_HANDS];
    slot slots[SLOTS];
};

crew *crew_new(crew_rules rules)
{
    /* Threads and slots are set before they are used, so a lone task touches few of their pages. */
    crew *team = resize(NULL, sizeof *team);
    memset(team, 0, offsetof(crew, threads));
    team->rules = rules;
    team->started = 1;
    pthread_mutex_init(&team->lock, NULL);
    pthread_cond_init(&team->has_task, NULL);
    pthread_cond_init(&team->has_advanced, NULL);
    return team;
}

static void deliver_what_is_due(crew *team)
{
    for (; team->delivered < team->taken; team->delivered++) {
        slot *first = &team->slots[team->delivered % SLOTS];
        for (size_t i = 0; i < first->yield_count; i++) {
            team->rules.deliver(team->rules.context, first->yields[i]);
        }
        team->waiting_yields -= first->yield_count;
        first->yield_count = 0;
        free(first->yields);
        first->yields = NULL;
        if (!first->done) {
            break;
        }
    }
}

/* Called with the lock held, as it returns. */
static void run_next(crew *team)
{
    const turn at = team->taken++;
    slot *own = &team->slots[at % SLOTS];
    pthread_mutex_unlock(&team->lock);
    team->rules.run(team->rules.context, own->task, at);
    pthread_mutex_lock(&team->lock);
    own->done = true;
    team->weight -= own->weight;
    deliver_what_is_due(team);
    pthread_cond_broadcast(&team->has_advanced);
}

static void *serve(void *argument)
{
    crew *team = argument;
    pthread_mutex_lock(&team->lock);
    while (team->taken < team->added || !team->closing) {
        if (team->taken < team->added) {
            run_next(team);
        } else {
            pthread_cond_wait(&team->has_task, &team->lock);
        }
    }
    pthread_mutex_unlock(&team->lock);
    return NULL;
}

/* If the host has no more threads to give, those there are do the work. */
static void start_a_hand(crew *team)
{
    if (pthread_create(&team->threads[team->started], NULL, serve, team) == 0) {
        team->started++;
    } else {
        team->rules.hands = team->started;
    }
}

static void help_or_wait(crew *team)
{
    if (team->taken < team->added) {
        run_next(team);
    } else {
        pthread_cond_wait(&team->has_advanced, &team->lock);
    }
}

void crew_add(crew *team, void *task, size_t weight)
{
    pthread_mutex_lock(&team->lock);
    team->slots[team->added++ % SLOTS] = (slot){.task = task, .weight = weight};
    team->weight += weight;
    if (team->started < team->rules.hands && team->started < team->added) {
        start_a_hand(team);
    }
    pthread_cond_signal(&team->has_task);
    const size_t room = team->rules.hands > 1 ? SLOTS : 1;
    while (team->added - team->delivered >= room || team->weight > MOST_WEIGHT) {
        help_or_wait(team);
    }
    pthread_mutex_unlock(&team->lock);
}

/* Tasks are taken in order, so the one that is waited for is always running, and never waits. */
void crew_yield(crew *team, turn at, void *yield)
{
    slot *own = &team->slots[at % SLOTS];
    pthread_mutex_lock(&team->lock);
    while (at != team->delivered && team->waiting_yields >= MOST_WAITING_YIELDS) {
        pthread_cond_wait(&team->has_advanced, &team->lock);
    }
    if (at == team->delivered) {
        team->rules.deliver(team->rules.context, yield);
    } else {
        own->yields = make_room(own->yields, own->yield_count, sizeof *own->yields);
        own->yields[own->yield_count++] = yield;
        team->waiting_yields++;
    }
    pthread_mutex_unlock(&team->lock);
}

void crew_finish(crew *team)
{
    pthread_mutex_lock(&team->lock);
    team->closing = true;
    pthread_cond_broadcast(&team->has_task);
    while (team->delivered < team->added) {
        help_or_wait(team);
    }
    pthread_mutex_unlock(&team->lock);
    for (unsigned i = 1; i < team->started; i++) {
        pthread_join(team->threads[i], NULL);
    }
    pthread_cond_destroy(&team->has_advanced);
    pthread_cond_destroy(&team->has_task);
    pthread_mutex_destroy(&team->lock);
    free(team);
}

unsigned usable_processors(void)
{
    long count = 0;
#ifdef SYS_sched_getaffinity
    /* A container may be given few of a large machine's processors. */
    uint64_t mask[16] = {0};
    syscall(SYS_sched_getaffinity, 0, sizeof mask, mask);
    for (size_t i = 0; i < sizeof mask / sizeof *mask; i++) {
        for (uint64_t bits = mask[i]; bits; bits >>= 1) {
            count += (long)(bits & 1);
        }
    }
#endif
    count = count > 0 ? count : sysconf(_SC_NPROCESSORS_ONLN);
    return count < 1 ? 1 : count > MOST_HANDS ? MOST_HANDS : (unsigned)count;
}
