/* The CIA by itself, as a drive uses it. */
#include "rig.h"

enum {
    TIMER_A_LOW = 4,
    TIMER_A_HIGH = 5,
    SHIFT_DATA = 12,
    INTERRUPTS = 13,
    CONTROL_A = 14
};

typedef struct {
    cia chip;
    bool active;
    uint64_t changed_at;
    unsigned bytes; /* those sent, the latest lowest */
} socket;

static void note_interrupt(void *context, bool active, uint64_t cycle)
{
    socket *s = context;
    s->active = active;
    s->changed_at = cycle;
}

static void note_byte(void *context, uint8_t byte, uint64_t cycle)
{
    socket *s = context;
    (void)cycle;
    s->bytes = s->bytes << 8 | byte;
}

static void plug_in(socket *s, cia_model model)
{
    const cia_wiring wiring = {.interrupt = note_interrupt,
                               .shifted_out = note_byte,
                               .context = s,
                               .cycles_per_second = 1000,
                               .mains_hertz = 60};
    *s = (socket){0};
    cia_init(&s->chip, model, &wiring, 0);
}

static void run_when_due(socket *s, uint64_t until)
{
    while (s->chip.next_event <= until) {
        cia_run(&s->chip, s->chip.next_event);
    }
}

static uint64_t cycle_of_timer_interrupt(cia_model model)
{
    socket s;
    plug_in(&s, model);
    cia_write(&s.chip, TIMER_A_LOW, 100, 0);
    cia_write(&s.chip, TIMER_A_HIGH, 0, 1);
    cia_write(&s.chip, INTERRUPTS, 0x81, 2);
    cia_write(&s.chip, CONTROL_A, 0x01, 1000);
    run_when_due(&s, 5000);
    assert_true(s.active);
    assert_int_equal(s.chip.next_event, UINT64_MAX);
    return s.changed_at;
}

static void the_newer_chip_interrupts_a_cycle_sooner(void **state)
{
    (void)state;
    assert_int_equal(cycle_of_timer_interrupt(CIA_6526), 1103);
    assert_int_equal(cycle_of_timer_interrupt(CIA_8521), 1102);
}

static void the_flag_pin_and_an_arriving_byte_interrupt(void **state)
{
    (void)state;
    socket s;
    plug_in(&s, CIA_8521);
    cia_write(&s.chip, INTERRUPTS, 0x98, 0);
    cia_signal_flag(&s.chip, 10);
    run_when_due(&s, 20);
    assert_int_equal(s.changed_at, 10);
    assert_int_equal(cia_read(&s.chip, INTERRUPTS, 20), 0x90);
    assert_false(s.active);
    cia_shift_in(&s.chip, 0x5A, 30);
    assert_int_equal(cia_read(&s.chip, INTERRUPTS, 40), 0x88);
    assert_int_equal(cia_read(&s.chip, SHIFT_DATA, 41), 0x5A);
}

static void two_bytes_written_together_are_sent_in_order(void **state)
{
    (void)state;
    socket s;
    plug_in(&s, CIA_6526);
    cia_write(&s.chip, TIMER_A_LOW, 6, 0);
    cia_write(&s.chip, TIMER_A_HIGH, 0, 1);
    cia_write(&s.chip, CONTROL_A, 0x41, 10);
    cia_write(&s.chip, SHIFT_DATA, 0x12, 20);
    cia_write(&s.chip, SHIFT_DATA, 0x34, 24);
    run_when_due(&s, 140);
    assert_int_equal(s.bytes, 0x12);
    run_when_due(&s, 1000);
    assert_int_equal(s.bytes, 0x1234);
}

static void leaping_gives_what_single_cycles_give(void **state)
{
    (void)state;
    rng source = rig_seed();
    for (cia_model model = CIA_6526; model <= CIA_8521; model++) {
        socket lazy;
        socket eager;
        uint64_t now = 0;
        plug_in(&lazy, model);
        plug_in(&eager, model);
        for (unsigned step = 0; step < 30000; step++) {
            uint64_t next = now + 1 + rng_below(&source, rng_one_in(&source, 4) ? 400 : 4);
            while (now < next) {
                cia_run(&eager.chip, ++now);
            }
            run_when_due(&lazy, now);
            assert_int_equal(lazy.changed_at, eager.changed_at);
            assert_int_equal(lazy.bytes, eager.bytes);
            unsigned address = rng_below(&source, 16);
            uint8_t value =
                rng_below(&source, address < SHIFT_DATA ? 2 + 30 * !(address & 1) : 256);
            if (rng_one_in(&source, 2)) {
                cia_write(&lazy.chip, address, value, now);
                cia_write(&eager.chip, address, value, now);
            } else {
                assert_int_equal(cia_read(&lazy.chip, address, now),
                                 cia_read(&eager.chip, address, now));
            }
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_newer_chip_interrupts_a_cycle_sooner),
        cmocka_unit_test(the_flag_pin_and_an_arriving_byte_interrupt),
        cmocka_unit_test(two_bytes_written_together_are_sent_in_order),
        cmocka_unit_test(leaping_gives_what_single_cycles_give),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
