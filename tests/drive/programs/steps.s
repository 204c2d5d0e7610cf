; Carries out a test's steps, which have an operation and three bytes each. rig.h describes them.

        .include "rom.inc"

logged  = $01
interrupts = $02
step    = $10
address = $12
handler = $14
source  = $16
wanted  = $18
log     = $0200
buffer  = $0400

SERIAL  = $1800
STATUS_1571 = $180F
DISK    = $1C00
HEAD    = $1C01
HEAD_DIRECTION = $1C03
CONTROL = $1C0C
READING = $EE
WRITING = $CE
WD      = $6000
WD_DATA = $6003

; A sector's 325 bytes end with the second page.
FIRST   = 512 - 325

.macro  next_byte
        bvc *
        clv
.endmacro

.macro  point pointer, target
        poke pointer, <(target)
        poke pointer + 1, >(target)
.endmacro

reset:  ldx #$FF
        txs
        point step, script
next:   ldy #1
        lda (step),y
        sta address
        iny
        lda (step),y
        sta address + 1
        ldx #0
        lda (step,x)
        asl a
        tay
        lda operations,y
        sta handler
        lda operations + 1,y
        sta handler + 1
        ldy #3
        lda (step),y
        jsr dispatch
        lda step
        clc
        adc #4
        sta step
        bcc next
        inc step + 1
        bne next

; Enters with X = 0 and the third byte in A.
dispatch:
        jmp (handler)

operations:
        .word finish, store, peek, pause, await_set, allow_interrupts, echo
        .word find, read, read_polled, write, fill, wd_read, wd_write

finish: inc finished
:       jmp :-

store:  sta (address,x)
        rts

peek:   lda (address,x)
record: ldy logged
        sta log,y
        inc logged
        rts

pause:  tay
:       ldx #199
:       dex
        bne :-
        dey
        bne :--
        rts

await_set:
        sta wanted
:       lda (address,x)
        and wanted
        beq :-
        rts

allow_interrupts:
        lda address
        sta source
        lda address + 1
        sta source + 1
        cli
        rts

irq:    pha
        tya
        pha
        ldy #0
        lda (source),y
        inc interrupts
        pla
        tay
        pla
        rti

echo:   lda #$04
:       bit SERIAL
        beq :-
        poke SERIAL, $02
        rts

await_sync:
        bit DISK
        bmi await_sync
        bit HEAD
        clv
        rts

find:   sta wanted
@again: jsr await_sync
        next_byte
        lda HEAD
        cmp #$52                        ; a header
        bne @again
        next_byte
        next_byte
        lda HEAD
        eor address
        and #$0F                        ; the rest is the checksum's
        bne @again
        next_byte
        lda HEAD
        cmp address + 1
        bne @again
        next_byte
        lda HEAD
        cmp wanted
        bne @again
        rts

.macro  read_sector wait
        jsr await_sync
        ldy #FIRST
  .repeat 2, page
:       wait
        lda HEAD
        sta buffer - FIRST + page * 256,y
        iny
        bne :-
  .endrepeat
        rts
.endmacro

.macro  poll_1571
        bit STATUS_1571
        bmi *-3
.endmacro

read:   read_sector next_byte
read_polled:
        read_sector poll_1571

start_writing:
        sta HEAD
        poke HEAD_DIRECTION, $FF
        poke CONTROL, WRITING
        clv
        rts

write:  ldx #6                          ; into the header's gap
:       next_byte
        dex
        bne :-
        lda #$FF
        jsr start_writing
        ldx #5
:       next_byte
        dex
        bne :-
        ldy #FIRST
  .repeat 2, page
:       lda payload - FIRST + page * 256,y
        next_byte
        sta HEAD
        iny
        bne :-
  .endrepeat
        next_byte
stop_writing:
        next_byte
        poke CONTROL, READING
        poke HEAD_DIRECTION, 0
        rts

fill:   ldx address
        jsr start_writing
        ldy #0
:       next_byte
        dey
        bne :-
        dex
        bne :-
        beq stop_writing

.macro  wd_transfer start, from, to
        sta WD
        point address, start
        ldy #0
@poll:  lda WD
        lsr a
        bcc @done
        lsr a
        bcc @poll
        lda from
        sta to
        iny
        bne @poll
        inc address + 1
        bne @poll
@done:  lda WD
        jmp record
.endmacro

wd_read:
        wd_transfer buffer, WD_DATA, {(address),y}
wd_write:
        wd_transfer payload, {(address),y}, WD_DATA

        vectors reset, irq
