; The CIA of a 1571 or 1581: its place, its clock and its interrupt line. A read that follows a
; write comes four cycles after it.

        .include "rom.inc"
        .include "delay.inc"

DDR_A   = $4002
TA      = $4004
TB      = $4006
SHIFT   = $400C
ICR     = $400D
CRA     = $400E
CRB     = $400F
MIRROR  = $1FF0

TIMER_A = $01
TIMER_B = $02
SHIFTED = $08

RUN     = $11                           ; from the latch
ONCE    = $08
SEND    = $40
COUNT_A = $40

interrupts = $10
cause   = $11

.macro  latch timer, count
        poke timer, <(count)
        poke timer + 1, >(count)
.endmacro

reset:  ldx #$FF
        txs

; It repeats up to $5FFF.
        poke DDR_A, $65
        expect_at DDR_A + MIRROR, $65

; A timer starts two cycles late, and then counts the processor's cycles.
        latch TA, $1280
        poke CRA, RUN
        expect_at TA, $7F
        expect_at TA + 1, $12
        poke CRA, 0

; A one-shot timer stops, reloaded. Its flag interrupts only if enabled, and is read once.
        cli
        latch TA, 20
        poke CRA, RUN | ONCE
        expect_at ICR, 0
        delay 20
        expect_at CRA, ONCE
        expect_at TA, 20
        expect_at ICR, TIMER_A
        expect_at ICR, 0
        expect_at interrupts, 0

; Timer B counts timer A's ends, and interrupts every 1,000 cycles. The loop takes 2,560.
        poke ICR, $80 | TIMER_B
        latch TA, 99
        latch TB, 9
        poke CRB, RUN | COUNT_A
        poke CRA, RUN
        ldx #0
:       delay 5
        inx
        bne :-
        poke CRB, 0
        expect_at interrupts, 2
        expect_at cause, $80 | TIMER_B | TIMER_A

; A byte is shifted out in sixteen ends of timer A.
        poke CRA, 0
        latch TA, 9
        bit ICR
        poke CRA, RUN | SEND
        poke SHIFT, $A5
        delay 100
        expect_at ICR, TIMER_A
        delay 80
        expect_at ICR, TIMER_A | SHIFTED

        inc finished
:       jmp :-

irq:    pha
        lda ICR
        sta cause
        inc interrupts
        pla
        rti

        vectors reset, irq
