; What the C64's test programs share. They run without ROMs, with interrupts disabled.

        .include "../../cpu/programs/check.inc"

VIC     = $D000
SID     = $D400
COLORS  = $D800
CIA1    = $DC00
CIA2    = $DD00
REU     = $DF00

CONTROL_Y = VIC + $11
RASTER    = VIC + $12

PORT_A      = 0
PORT_B      = 1
DIRECTION_A = 2
DIRECTION_B = 3
TIMER_A     = 4
TIMER_B     = 6
TENTHS      = 8
SECONDS     = 9
MINUTES     = 10
HOURS       = 11
SHIFTER     = 12
INTERRUPTS  = 13
CONTROL_A   = 14
CONTROL_B   = 15

NMI_VECTOR = $FFFA
IRQ_VECTOR = $FFFE

.macro  poke16 address, value
        poke address, <(value)
        poke address + 1, >(value)
.endmacro

.macro  expect16 address, value
        expect_at address, <(value)
        expect_at address + 1, >(value)
.endmacro

.macro  expect_bits address, bits, value
        lda address
        and #bits
        cmp #value
        require beq
.endmacro

; Leaves only RAM and the chips banked in.
.macro  bank_out_roms
        poke $01, $35
        poke $00, $2F
.endmacro

; Takes about five cycles for each of `rounds`, and never writes. Changes X.
.macro  pause rounds
        .local again
        ldx #rounds
again:  dex
        bne again
.endmacro

; Waits for the start of a line from 64 to 255, which come once a frame.
.macro  await_line line
        .local leave, reach
        lda #line
leave:  cmp RASTER
        beq leave
reach:  cmp RASTER
        bne reach
.endmacro

; The second CIA's timer B as a stopwatch. It leaves its reading in `elapsed`.
elapsed = $F0

.macro  start_watch
        poke16 CIA2 + TIMER_B, $FFFF
        poke CIA2 + CONTROL_B, $11
.endmacro

; The five cycles that this adds to the reading are taken off.
.macro  stop_watch
        poke CIA2 + CONTROL_B, $00
        sec
        lda #<($FFFF - 5)
        sbc CIA2 + TIMER_B
        sta elapsed
        lda #>($FFFF - 5)
        sbc CIA2 + TIMER_B + 1
        sta elapsed + 1
.endmacro
