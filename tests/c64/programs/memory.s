; The banks, color RAM and the open bus. Every byte of BASIC is $BA, of the kernal $E0 and of the
; character ROM $C4.

        .include "c64.inc"

.macro  expect_banks pins, basic, middle, kernal
        poke $01, $30 | pins
        expect_at $A000, basic
        expect_at $BFFF, basic
        expect_at $D001, middle
        expect_at $E000, kernal
        expect_at $FFF0, kernal
.endmacro

RAM     = $11
CHIP    = $77

; After a reset the port's pins are inputs, which banks everything in.
        expect_at $00, $00
        expect_at $A000, $BA
        poke $D001, CHIP

; Writes go to the RAM beneath a ROM.
        poke $A000, RAM
        sta $BFFF
        sta $E000
        sta $FFF0
        poke $01, $33
        poke $00, $2F
        poke $D001, RAM

        expect_banks 0, RAM, RAM, RAM
        expect_banks 1, RAM, $C4, RAM
        expect_banks 2, RAM, $C4, $E0
        expect_banks 3, $BA, $C4, $E0
        expect_banks 4, RAM, RAM, RAM
        expect_banks 5, RAM, CHIP, RAM
        expect_banks 6, RAM, CHIP, $E0
        expect_banks 7, $BA, CHIP, $E0

; The chips repeat through their pages.
        expect_at VIC + $3C1, CHIP
        poke CIA1 + $F2, $5A
        expect_at CIA1 + DIRECTION_A, $5A

; Color RAM has four bits. The rest, like a place with no chip, is what the VIC-II last fetched:
; with the display off, something from the last page of its bank or a sprite pointer.
        ldx #0
        lda #$96
fill:   sta $3F00,x
        sta $0300,x
        inx
        bne fill
        poke COLORS + $3FF, $F3
        expect_at COLORS + $3FF, $93
        expect_at $DE00, $96
        expect_at $DF00, $96

; A port bit without a pin holds its level for about a third of a second.
        poke $00, $AF
        poke $01, $B7
        poke $00, $2F
        ldy #200
        jsr wait
        expect_bits $01, $80, $80
        ldy #100
        jsr wait
        expect_bits $01, $80, $00
        jmp passed

wait:   pause 0
        dey
        bne wait
        rts
