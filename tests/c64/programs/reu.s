; A RAM expansion unit of 16 MiB. The display is off, so no cycle is lost.

        .include "c64.inc"

STATUS  = REU + 0
COMMAND = REU + 1
HOST    = REU + 2
PLACE   = REU + 4
BANK    = REU + 6
LENGTH  = REU + 7
MASK    = REU + 9
FIXED   = REU + 10

STASH   = $90
FETCH   = $91
SWAP    = $92
VERIFY  = $93
AUTOLOAD = $20

first   = $2000
second  = $3000

.macro  prepare host, place, length
        poke16 HOST, host
        poke16 PLACE, place
        poke BANK, ^(place)
        poke16 LENGTH, length
.endmacro

.macro  transfer command, host, place, length
        prepare host, place, length
        poke COMMAND, command
.endmacro

        bank_out_roms
        expect_at STATUS, $10
        expect_at COMMAND, $10
        ldx #0
fill:   txa
        sta first,x
        lda #$EE
        sta second,x
        inx
        bne fill

; A transfer leaves the counters at its end, and the status until that is read.
        transfer STASH, first, $020000, 256
        expect_at STATUS, $50
        expect_at STATUS, $10
        expect16 HOST, first + 256
        expect16 PLACE, 256
        expect_at BANK, $FA
        expect16 LENGTH, 1

; With autoload they start over.
        transfer FETCH | AUTOLOAD, second, $020010, 2
        expect16 second, $1110
        expect_at second + 2, $EE
        expect16 HOST, second
        expect16 LENGTH, 2

; A swap takes two cycles for a byte, and a fetch one.
        prepare second, $020040, 100
        start_watch
        poke COMMAND, SWAP
        stop_watch
        expect16 elapsed, 6 + 200
        expect16 second, $4140
        prepare second, $020040, 100
        start_watch
        poke COMMAND, FETCH
        stop_watch
        expect16 elapsed, 6 + 100
        expect16 second, $1110

; A comparison stops after the first byte that differs.
        transfer VERIFY, first, $020000, $40
        expect_at STATUS, $50
        transfer VERIFY, first, $020000, 256
        expect_at STATUS, $30
        expect16 HOST, first + $41

; A fixed address fills.
        poke FIXED, $40
        transfer FETCH, second, $020007, 256
        expect_at second + 255, $07
        poke FIXED, $00

; The last bank is a place of its own, and the counter wraps within 512 KiB.
        transfer STASH, first + $A0, $FFFFFF, 2
        transfer STASH, first + $B0, $07FFFF, 1
        transfer FETCH, second, $FFFFFF, 1
        transfer FETCH, second + 1, $F80000, 1
        expect16 second, $A1A0

; A write to $FF00 can start it, to reach the RAM beneath the chips.
        transfer FETCH & $EF, $D020, $020033, 1
        poke $01, $34
        poke $D020, $00
        expect_at $D020, $00
        sta $FF00
        expect_at $D020, $33
        poke $01, $35

; It can interrupt when it has finished.
        poke16 IRQ_VECTOR, finished
        lda STATUS
        poke MASK, $C0
        cli
        transfer FETCH, second, $020000, 1
        nop
        jam
finished:
        expect_at STATUS, $D0
        jmp passed
