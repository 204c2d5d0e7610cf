; What can be read from the SID.

        .include "c64.inc"

FREQUENCY = SID + $0E
WIDTH     = SID + $10
CONTROL   = SID + $12
ATTACK_DECAY    = SID + $13
SUSTAIN_RELEASE = SID + $14
WAVE      = SID + $1B
ENVELOPE  = SID + $1C

; Starts a wave from zero, and reads it 64 cycles later.
.macro  expect_wave control, value
        poke CONTROL, $08
        poke CONTROL, control
        .repeat 30
        nop
        .endrepeat
        expect_at WAVE, value
.endmacro

; Without paddles, and without a wave.
        expect_at SID + $19, $FF
        expect_at SID + $1A, $FF
        expect_at WAVE, $00

; A register that can't be read gives the last byte written, for a while.
        poke SID + $18, $5A
        expect_at SID + $00, $5A
        ldy #10
        jsr wait
        expect_at SID + $00, $00

; At this frequency the phase's top byte grows by one in two cycles.
        poke16 FREQUENCY, $8000
        expect_wave $20, $20
        expect_wave $10, $40
        poke16 WIDTH, $0201
        expect_wave $40, $00
        poke16 WIDTH, $0200
        expect_wave $40, $FF

; Noise changes.
        poke CONTROL, $80
        pause 0
        lda WAVE
        pause 100
        cmp WAVE
        require bne

; The envelope rises in 2 ms, falls to the sustain level, and dies away when the gate closes.
        poke ATTACK_DECAY, $00
        poke SUSTAIN_RELEASE, $A0
        poke CONTROL, $01
        pause 180
        lda ENVELOPE
        cmp #98
        require bcs
        cmp #103
        require bcc
        ldy #4
        jsr wait
        expect_at ENVELOPE, $AA
        poke CONTROL, $00
        ldy #10
        jsr wait
        expect_at ENVELOPE, $00
        jmp passed

wait:   pause 0
        dey
        bne wait
        rts
