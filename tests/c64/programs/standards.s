; The size of a frame, which tells PAL from the two kinds of NTSC. The caller leaves the number of
; the last line and the cycles of a frame at the addresses below.

        .include "c64.inc"

last_line    = $20              ; its low byte
frame_cycles = $22

        bank_out_roms

        await_line 255
top:    bit CONTROL_Y
        bpl top
lower:  txa
        ldx RASTER
        bit CONTROL_Y
        bmi lower
        cpx #0                  ; the frame may have ended between the two reads
        beq ended
        txa
ended:  cmp last_line
        require beq

; A timer that goes round once a frame reads the same in each, but for this loop's jitter.
        sec
        lda frame_cycles
        sbc #1
        sta CIA1 + TIMER_A
        lda frame_cycles + 1
        sbc #0
        sta CIA1 + TIMER_A + 1
        await_line 100
        poke CIA1 + CONTROL_A, $11
        await_line 110
        lda CIA1 + TIMER_A
        sta elapsed
        ldy #40
frame:  await_line 110
        dey
        bne frame
        lda CIA1 + TIMER_A
        sec
        sbc elapsed
        clc
        adc #12
        cmp #2 * 12
        require bcc
        jmp passed
