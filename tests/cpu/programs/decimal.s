; Decimal ADC and SBC for all operands, invalid digits included, against a model that works a digit
; at a time in binary mode.
        .include "check.inc"

left    = $10
right   = $11
carry   = $12                   ; 0 or 1
digit   = $13
result  = $14
flags   = $15
scratch = $16

        poke left, 0
        sta right
        sta carry
next:   jsr model_adc
        jsr prepare
        adc right
        jsr compare
        jsr model_sbc
        jsr prepare
        sbc right
        jsr compare
        inc left
        bne next
        inc right
        bne next
        lda carry
        eor #1
        sta carry
        bne next
        jmp passed

prepare:
        sed
; Loads the carry flag and the left operand.
load:   lda carry
        lsr
        lda left
        rts

compare:
        php
        cld
        cmp result
        require beq
        pla
        eor flags
        and #NF|VF|ZF|CF
        require beq
        rts

; Leaves the right operand's low digit in `scratch`, the left one's in A, and the carry loaded.
low_digits:
        lda right
        and #$0F
        sta scratch
        jsr load
        and #$0F
        rts

; The same for the high digits, keeping the carry.
high_digits:
        lda right
        and #$F0
        sta scratch
        lda left
        and #$F0
        rts

model_adc:
        jsr load
        adc right
        php
        pla
        and #ZF                 ; Z is the binary sum's
        sta flags
        jsr low_digits
        adc scratch
        cmp #10
        bcc :+
        sbc #10
        and #$0F                ; the carry stays set
:       sta digit
        jsr high_digits
        bcc :+
        ora #$0F                ; so that the carry ripples into the high digit
:       adc scratch
        php
        bcs :+
        cmp #$A0
        bcc :++
:       sbc #$A0
        inc flags               ; C
:       ora digit
        sta result
        pla
        and #NF|VF              ; N and V precede the high digit's correction
        ora flags
        sta flags
        rts

model_sbc:
        jsr load
        sbc right
        php
        pla
        sta flags               ; all are the binary difference's
        jsr low_digits
        sbc scratch
        bcs :+
        adc #10
        clc
:       and #$0F
        sta digit
        jsr high_digits
        sbc scratch
        bcs :+
        adc #$A0
:       and #$F0
        ora digit
        sta result
        rts
