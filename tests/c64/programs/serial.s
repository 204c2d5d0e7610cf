; The serial bus, with one device on it. The device pulls DATA while ATN is pulled. When ATN is let
; go it sends $B4, lowest bit first: a bit on DATA for 100 cycles, with CLOCK pulled in the first 50.

        .include "c64.inc"

BUS       = CIA2 + PORT_A
ATN_OUT   = $08
CLOCK_OUT = $10
DATA_OUT  = $20
CLOCK_IN  = $40
DATA_IN   = $80
byte      = $10

.macro  expect_lines outputs, inputs
        poke BUS, outputs | $03
        expect_bits BUS, CLOCK_IN | DATA_IN, inputs
.endmacro

        poke BUS, $03
        poke CIA2 + DIRECTION_A, $3F

; The computer sees its own pulls, and the device's.
        expect_lines 0, CLOCK_IN | DATA_IN
        expect_lines CLOCK_OUT, DATA_IN
        expect_lines DATA_OUT, CLOCK_IN
        expect_lines ATN_OUT, CLOCK_IN

        poke BUS, $03
        ldx #8
low:    bit BUS
        bvs low
high:   bit BUS
        bvc high
        lda BUS
        asl
        ror byte
        dex
        bne low
        expect_at byte, $B4

; The device's time is the computer's, to the cycle.
        poke BUS, ATN_OUT | $03
        poke BUS, $03
        .repeat 21
        nop
        .endrepeat
        bit $00
        bit BUS
        require bvc
        poke BUS, ATN_OUT | $03
        poke BUS, $03
        .repeat 23
        nop
        .endrepeat
        bit BUS
        require bvs
        jmp passed
