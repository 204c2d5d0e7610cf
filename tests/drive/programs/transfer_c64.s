; The computer's half of transfer.inc. It sends every byte, keeps the answers at $2000, and jams.

        .include "check.inc"
        .include "delay.inc"

PORT    = $DD00
CLOCK   = $10
pairs   = $10
answers = $2000

        poke PORT, 0
        poke PORT + 2, $38
        ldy #0
again:  jsr rest
        tya
  .repeat 4, index
        pha
        and #$30
        sta pairs + index
        pla
        cmp #$80                        ; rotates by two
        rol a
        cmp #$80
        rol a
  .endrepeat

        poke PORT, CLOCK
  .repeat 4, index
        lda pairs + index
        delay 3
        sta PORT
  .endrepeat
        delay 4
        poke PORT, 0
        jsr rest

        poke PORT, CLOCK
        delay 2
        poke PORT, 0
        delay 7
  .repeat 4, index
        lda PORT
        sta pairs + index
        delay 3
  .endrepeat

; The drive's first pair is the last that was sent: bits 7 and 6.
  .repeat 4, index
        lda pairs + ((4 - index) & 3)
    .repeat 2
        asl a
        rol pairs + 4
    .endrepeat
  .endrepeat
        lda pairs + 4
        eor #$FF
        sta answers,y
        iny
        beq :+
        jmp again
:       jam

rest:   ldx #30
:       dex
        bne :-
        rts
