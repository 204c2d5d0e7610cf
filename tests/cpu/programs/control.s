; Branches, jumps, the stack and BRK.
        .include "check.inc"

; Each branch looks at its own flag and no other.
.macro  branches flag, when_set, when_clear
        given 0, 0, 0, flag
        require when_set
        when_clear *-1
        given 0, 0, 0, $FF - flag
        require when_clear
        when_set *-1
.endmacro

        branches NF, bmi, bpl
        branches VF, bvs, bvc
        branches ZF, beq, bne
        branches CF, bcs, bcc

; Every status survives PLP and PHP.
        ldx #0
status: txa
        pha
        ora #PUSHED
        sta near
        plp
        php
        pla
        cmp near
        require beq
        inx
        bne status

; TXS leaves the flags alone; TSX and PLA set them. The stack wraps within its page.
        given $C5, $00, $00, 0
        txs
        pha
        tsx
        expect $C5, $FF, $00, NF
        expect_at $0100, $C5
        given $00, $00, $00, ZF
        pla
        expect $C5, $00, $00, NF
        ldx #$FF
        txs

; JSR pushes the address of its own last byte.
call:   jsr callee
        tsx
        cpx #$FF
        require beq

; A JSR in the stack page overwrites its high byte before fetching it.
        poke $01FD, $20         ; JSR $xx10, which becomes $0110
        poke $01FE, $10
        poke $01FF, >trap
        poke $0110, $4C         ; JMP overwritten
        poke $0111, <overwritten
        poke $0112, >overwritten
        jmp $01FD
trap:   jam
overwritten:

; JMP through $xxFF takes its high byte from $xx00.
        poke $78FF, <wrapped
        poke $7800, >wrapped
        poke $7900, $7F
        .byte $6C, $FF, $78     ; spelt out, because the assembler warns of it
        jam
wrapped:

; An instruction sees a change that the one before made to it.
        lda #$77
        sta patched + 1
patched:
        ldx #$00
        cpx #$77
        require beq

; BRK skips a byte, sets I and keeps D. RTI restores the flags.
        poke $FFFE, <handler
        poke $FFFF, >handler
        given $01, $02, $03, DF|CF
        brk
        jam
        expect $04, $02, $03, DF|CF
        jmp passed

handler:
        expect $01, $02, $03, IF|DF|CF
        pla
        pha
        cmp #PUSHED|DF|CF
        require beq
        lda #$04
        rti

callee: expect_at $01FF, >(call + 2)
        expect_at $01FE, <(call + 2)
        rts
