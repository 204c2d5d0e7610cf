; The VIC-II's display modes, as far as a program can see them: a sprite collides with whatever the
; mode takes for foreground. The sprite is solid, and covers the first cell.

        .include "c64.inc"

CONTROL_X     = VIC + $16
GRAPHICS_HITS = VIC + $1F
BANK          = $4000
SHAPE         = $1F00
BITMAP_START  = $2000
MATRIX        = $3400
CHARACTERS    = $3800

TEXT       = $00
BITMAP     = $20
EXTENDED   = $40
HIRES      = $00
MULTICOLOR = $10

.macro  expect_hit mode, pixels, hit
        poke CONTROL_Y, $1B | mode
        poke CONTROL_X, $08 | pixels
        jsr watch_frame
        expect_at GRAPHICS_HITS, hit
.endmacro

        bank_out_roms
        poke CIA2 + PORT_A, $02
        poke CIA2 + DIRECTION_A, $03

        poke16 $10, BANK + BITMAP_START
        ldx #$20
        ldy #0
        tya
clear:  sta ($10),y
        iny
        bne clear
        inc $11
        dex
        bne clear
        lda #$FF
solid:  sta BANK + SHAPE,x
        inx
        bne solid
        poke BANK + MATRIX + $3F8, SHAPE / 64
        poke VIC + $18, MATRIX / 64 | CHARACTERS / 1024
        poke VIC + 0, 24
        poke VIC + 1, 50
        poke VIC + $15, $01
        poke BANK + MATRIX, $C1
        poke COLORS, $08

; The bitmap's upper bytes are the characters, but the sprite is nowhere near them.
        expect_hit TEXT, HIRES, 0
        expect_hit BITMAP, HIRES, 0

; In multicolor the pair 01 is background, unless the cell's color says that it is not multicolor.
        poke BANK + CHARACTERS + 8 * $C1, %01010101
        expect_hit TEXT, HIRES, 1
        expect_hit TEXT, MULTICOLOR, 0
        poke COLORS, $07
        expect_hit TEXT, MULTICOLOR, 1
        poke COLORS, $08
        poke BANK + CHARACTERS + 8 * $C1, %00100000
        expect_hit TEXT, MULTICOLOR, 1

; Extended color has only 64 characters, and a bitmap none.
        expect_hit EXTENDED, HIRES, 0
        expect_hit BITMAP, HIRES, 0
        poke BANK + CHARACTERS + 8 * $01, %00010000
        expect_hit EXTENDED, HIRES, 1
        poke BANK + BITMAP_START, %00010000
        expect_hit BITMAP, HIRES, 1
        expect_hit BITMAP, MULTICOLOR, 0
        poke BANK + BITMAP_START, %00110000
        expect_hit BITMAP, MULTICOLOR, 1

; The three invalid modes show black, and still have a foreground.
        expect_hit EXTENDED | BITMAP, HIRES, 1
        expect_hit EXTENDED | BITMAP, MULTICOLOR, 1
        expect_hit EXTENDED, MULTICOLOR, 0
        poke BANK + CHARACTERS + 8 * $01, %00100000
        expect_hit EXTENDED, MULTICOLOR, 1

; Scrolling moves that dot, the third of its row, under a sprite that is further right.
        poke VIC + 0, 24 + 7
        expect_hit EXTENDED, HIRES | 4, 0
        expect_hit EXTENDED, HIRES | 5, 1
        jmp passed

watch_frame:
        await_line 255
        lda GRAPHICS_HITS
        await_line 255
        rts
