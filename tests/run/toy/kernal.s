; A toy with the shape of GEOS, so that `geosfs run` can be tested without it. Its desk is a column
; of words, 16 pixels apart, and a click on one does what it says. Keys are echoed.

r0 = $02
r1 = $04
r4 = $0A
r11 = $18
baseline_offset = $26
font_index = $2A
mouse_y = $3C
row = $70
rows_left = $72
clicked = $73
button = $74
held_key = $75
new_key = $76
typed_x = $77
string = $78
code = $7A
block = $8000
screen = $A000

NO_KEY = $FF
ALL_RAM = $30
CHIPS = $35
ROM = $36

.macro set address, value
        lda #<(value)
        sta address
        lda #>(value)
        sta address+1
.endmacro

; Fills the jump table up to an address, and puts an entry there.
.macro entry address, target
        .repeat (address - $C100) / 3 - entries
        jmp return
        .endrepeat
        jmp target
        entries .set (address - $C100) / 3 + 1
.endmacro

.segment "JUMPS"
entries .set 0
        entry $C145, put_char
        entry $C1C3, main_loop
        entry $C1E4, ($9016)
        entry $C202, put_char
        entry $C22C, desk
        entry $C271, first_init
        entry $C2A1, succeed
        entry $C2C2, panic
        entry $C2D4, return

.segment "CODE"
succeed:
        ldx #0
return: rts

first_init:
        sei
        lda #CHIPS
        sta 1
        lda #$3B        ; a bitmap at $A000, with its colours at $8C00
        sta $D011
        lda #$08
        sta $D016
        lda #$38
        sta $D018
        lda #3
        sta $DD02
        lda #1
        sta $DD00
        sta $D01A
        lda #$FF
        sta $DC02
        sta held_key
        sta new_key
        lda #ALL_RAM
        sta 1
        lda #6
        sta baseline_offset
        set font_index, starts
        lda #$01
        ldx #0
:       .repeat 4, page
        sta $8C00 + page * 256,x
        .endrepeat
        inx
        bne :-
        rts

interrupt:
        pha
        txa
        pha
        lda 1
        pha
        lda #CHIPS
        sta 1
        lda #$FF
        sta $D019
        sta $DC00
        eor $DC01
        cmp button
        sta button
        beq :+
        sta clicked
:       jsr scan_keys
        pla
        sta 1
        pla
        tax
        pla
        rti

; Only the row of the keys 3, w, a, 4, z, s and e.
scan_keys:
        ldx #NO_KEY
        lda button
        bne @found
        lda #$FD
        sta $DC00
        lda $DC01
        ora #$80
        cmp #$FF
        beq @found
:       inx
        lsr
        bcs :-
@found: cpx held_key
        stx held_key
        beq :+
        stx new_key
:       rts

desk:   ldx #0
@word:  txa
        pha
        lda names_low,x
        sta string
        lda names_high,x
        sta string+1
        txa
        .repeat 4
        asl
        .endrepeat
        ora #10
        ldx #16
        jsr put_string
        pla
        tax
        inx
        cpx #WORDS
        bne @word

main_loop:
        cli
        ldx new_key
        bmi :+
        lda #NO_KEY
        sta new_key
        jsr echo
:       lda clicked
        beq main_loop
        lda #0
        sta clicked
        lda mouse_y
        .repeat 4
        lsr
        .endrepeat
        cmp #WORDS
        bcs main_loop
        tax
        lda actions_low,x
        sta code
        lda actions_high,x
        sta code+1
        jsr @act
        jmp main_loop
@act:   jmp (code)

echo:   lda typed_x
        sta r11
        clc
        adc #8
        sta typed_x
        lda #0
        sta r11+1
        lda #190
        sta r1+1
        lda keys,x
        jmp put_char

erase:  set row, screen
        ldx #>8000
        lda #0
        tay
:       sta (row),y
        iny
        bne :-
        inc row+1
        dex
        bne :-
        rts

; Moves the screen up by eight pixels.
scroll: set row, screen
        set string, screen + 320
        ldx #>(8000 - 320)
        ldy #0
:       lda (string),y
        sta (row),y
        iny
        bne :-
        inc row+1
        inc string+1
        dex
        bne :-
        rts

invert: set row, screen
        ldx #>8000
        ldy #0
:       lda (row),y
        eor #$FF
        sta (row),y
        iny
        bne :-
        inc row+1
        dex
        bne :-
        rts

choose_block:
        set r1, 1       ; track 1, sector 0
        set r4, block
        rts

read:   jsr choose_block
        jsr read_block
        set string, block
        lda #170
        ldx #160
        jmp put_string

write:  ldx #0
:       lda written,x
        sta block,x
        inx
        cpx #8
        bne :-
        jsr choose_block
        jsr write_block
        txa
        beq return_2
        set string, refused
        lda #170
        ldx #160
        jmp put_string

crash:  jsr $C2C2
panic:  jmp panic
hang:   jmp hang
jam:    .byte $02
rom:    sei
        lda #ROM
        sta 1
        jsr $FFD2
return_2:
        rts

; A is the baseline, and X the left edge.
put_string:
        sta r1+1
        stx r11
        lda #0
        sta r11+1
:       ldy #0
        lda (string),y
        beq return_2
        jsr put_char
        inc string
        bne :-
        inc string+1
        bne :-

; Eight by eight pixels at a multiple of eight: the character's code, on every other row.
put_char:
        asl
        sta r0
        lda #8
        sta rows_left
@row:   lda r1+1
        sec
        sbc rows_left
        clc
        adc #2
        tax
        and #7
        tay
        txa
        lsr
        lsr
        lsr
        tax
        lda cards_low,x
        clc
        adc r11
        sta row
        lda cards_high,x
        adc r11+1
        sta row+1
        lda rows_left
        lsr
        lda #0
        bcc :+
        lda r0
        cmp #' ' * 2
        bne :+
        lda #0
:       sta (row),y
        dec rows_left
        bne @row
        lda r11
        clc
        adc #8
        sta r11
        bcc :+
        inc r11+1
:       rts

cards_low:
        .repeat 25, card
        .byte <(screen + card * 320)
        .endrepeat
cards_high:
        .repeat 25, card
        .byte >(screen + card * 320)
        .endrepeat

WORDS = 10
.define NAMES n0, n1, n2, n3, n4, n5, n6, n7, n8, n9
.define ACTIONS return, erase, scroll, invert, read, write, crash, hang, jam, rom
names_low:      .lobytes NAMES
names_high:     .hibytes NAMES
actions_low:    .lobytes ACTIONS
actions_high:   .hibytes ACTIONS
n0:     .asciiz "toy desk"
n1:     .asciiz "erase"
n2:     .asciiz "scroll"
n3:     .asciiz "invert"
n4:     .asciiz "read"
n5:     .asciiz "write"
n6:     .asciiz "crash"
n7:     .asciiz "hang"
n8:     .asciiz "jam"
n9:     .asciiz "rom"
written: .asciiz "written"
refused: .asciiz "refused"
starts: .word 0, 8
keys:   .byte "3wa4zse"

.segment "MOUSE"
        rts

.segment "VECTORS"
        .word 0, 0, interrupt

; Only the vectors and the marks of a 1541's driver: the routines behind them are served.
.segment "DRIVER"
        .repeat 24, vector
        .word routines + vector
        .endrepeat
        .repeat 10
        jmp routines
        .endrepeat
routines:
        .res 24, $60
        jsr $FFB1
read_block = routines + 7
write_block = routines + 8
