; The VIC-II's registers, its raster interrupt, the cycles that it takes, and collisions.

        .include "c64.inc"

ENABLED   = VIC + $15
TALL      = VIC + $17
FLAGS     = VIC + $19
MASK      = VIC + $1A
SPRITE_HITS   = VIC + $1E
GRAPHICS_HITS = VIC + $1F
POINTERS  = $2000 + $3F8
SHAPE     = $2400
seen      = $10
count     = $11
unheld    = $12

; Checks how many cycles a frame's worth of reading loses.
.macro  expect_stolen cycles
        jsr time_frame
        sec
        lda elapsed
        sbc unheld
        tax
        lda elapsed + 1
        sbc unheld + 1
        cmp #>(cycles)
        require beq
        cpx #<(cycles)
        require beq
.endmacro

        bank_out_roms

; Bits that aren't wired read as ones.
        poke VIC + $16, $00
        sta VIC + $20
        poke VIC + $18, $8C
        expect_at VIC + $16, $C0
        expect_at VIC + $18, $8D
        expect_at MASK, $F0
        expect_at VIC + $20, $F0
        expect_at VIC + $2F, $FF

; The raster interrupt comes once a frame, in its line, and the flag is set even when masked.
        poke16 IRQ_VECTOR, handler
        poke count, 0
        await_line 200
        poke RASTER, 100
        poke FLAGS, $0F
        await_line 99
        expect_at FLAGS, $70
        await_line 100
        expect_at FLAGS, $71
        poke MASK, $01
        expect_at FLAGS, $F1
        poke FLAGS, $01
        cli
        await_line 99
        await_line 99
        await_line 99
        sei
        expect_at count, 2
        expect_at seen, 100

; The ninth bit of the line counts too.
        await_line 200
        poke CONTROL_Y, $80
        poke RASTER, 2
        poke FLAGS, $01
        cli
        await_line 200
        sei
        expect_at count, 3
        expect_at seen, 2
        poke MASK, $00
        sta CONTROL_Y

; A bad line takes 43 cycles from a processor that only reads. A sprite takes two in each of its
; lines, and three more unless it follows another.
        jsr time_frame
        lda elapsed
        sta unheld
        lda elapsed + 1
        sta unheld + 1
        poke CONTROL_Y, $1B
        expect_stolen 25 * 43
        poke CONTROL_Y, $0B
        ldx #15
        lda #100
place:  sta VIC,x
        dex
        bpl place
        poke ENABLED, $01
        expect_stolen 21 * 5
        poke ENABLED, $11
        expect_stolen 21 * 10
        poke ENABLED, $FF
        expect_stolen 21 * 19
        poke ENABLED, $80
        sta TALL
        expect_stolen 42 * 5
        poke TALL, $00

; Sprites 0 and 1 are solid, on a blank screen.
        ldx #0
blank:  lda #0
        sta $2000,x
        sta $2100,x
        sta $2200,x
        sta $2300,x
        sta $3000,x
        lda #$FF
        sta SHAPE,x
        inx
        bne blank
        poke POINTERS, SHAPE / 64
        sta POINTERS + 1
        poke CONTROL_Y, $1B
        poke ENABLED, $03
        poke VIC + 2, 124
        jsr watch_frame
        expect_at SPRITE_HITS, $00
        poke VIC + 2, 123
        jsr watch_frame
        expect_at FLAGS, $74
        expect_at SPRITE_HITS, $03
        expect_at SPRITE_HITS, $00
        expect_at GRAPHICS_HITS, $00

; A dot in every cell touches the sprite that is on the screen, and interrupts in its first line.
        poke VIC + 2, 0
        sta VIC + 3
        poke $3002, $80
        jsr watch_frame
        expect_at GRAPHICS_HITS, $01
        poke FLAGS, $0F
        poke MASK, $02
        cli
        await_line 200
        await_line 200
        sei
        expect_at count, 4
        expect_at seen, 101
        jmp passed

handler:
        pha
        lda RASTER
        sta seen
        inc count
        poke FLAGS, $0F
        pla
        rti

watch_frame:
        await_line 255
        lda SPRITE_HITS
        lda GRAPHICS_HITS
        poke FLAGS, $0F
        await_line 255
        poke FLAGS, $01
        rts

; From line 40 until after the last bad line.
time_frame:
        await_line 255
top:    bit CONTROL_Y
        bpl top
wrap:   bit CONTROL_Y
        bmi wrap
        await_line 40
        start_watch
        ldy #11
again:  pause 0
        dey
        bne again
        stop_watch
        rts
