; The drive's half of a fast transfer, as loaders make them: after one edge on CLOCK, two bits every
; ten microseconds with no handshake. It takes a byte and returns its pairs of bits in reverse.
; PORT and MEGAHERTZ say which drive this is.

        .include "rom.inc"
        .include "delay.inc"

pairs   = $10
LATER   = (MEGAHERTZ - 1) * 3           ; a faster loop sees the edge sooner

.macro  await_edge
        lda #$04
        bit PORT
        beq *-3
.endmacro

reset:  poke PORT, 0
        poke PORT + 2, $1A
:       lda PORT                        ; until the computer has let go
        and #$85
        bne :-

again:  await_edge
        delay 11 * MEGAHERTZ + LATER - 6
  .repeat 4, index
        lda PORT
        sta pairs + index
        delay 10 * MEGAHERTZ - 7
  .endrepeat
  .repeat 4, index
        lda pairs + index
        asl a
        and #$0A
        sta pairs + index
  .endrepeat

        await_edge
  .if MEGAHERTZ = 1
        lda a:pairs + 3
  .else
        lda pairs + 3
        delay 10 * MEGAHERTZ + LATER - 9
  .endif
        sta PORT
  .repeat 3, index
        lda pairs + 2 - index
        delay 10 * MEGAHERTZ - 7
        sta PORT
  .endrepeat
        delay 10 * MEGAHERTZ
        poke PORT, 0
        jmp again

        vectors reset, reset
