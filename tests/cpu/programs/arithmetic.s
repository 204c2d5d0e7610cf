; Results and flags of the documented operations, at their edges.
        .include "check.inc"

;                 op   A    M    P         A    P
        immediate adc, $00, $00, 0,        $00, ZF
        immediate adc, $7F, $00, CF,       $80, NF|VF
        immediate adc, $80, $80, 0,        $00, VF|ZF|CF
        immediate adc, $FF, $01, VF,       $00, ZF|CF
        immediate adc, $FF, $FF, CF,       $FF, NF|CF
        immediate sbc, $00, $00, 0,        $FF, NF
        immediate sbc, $80, $01, CF,       $7F, VF|CF
        immediate sbc, $7F, $FF, CF,       $80, NF|VF
        immediate sbc, $40, $3F, VF,       $00, ZF|CF
        immediate cmp, $00, $01, VF|CF,    $00, NF|VF
        immediate cmp, $FF, $00, 0,        $FF, NF|CF
        immediate cmp, $01, $FF, 0,        $01, 0
        immediate cmp, $20, $11, DF,       $20, DF|CF
        immediate cpx, $00, $11, 0,        $00, ZF|CF
        immediate cpy, $00, $23, CF,       $00, NF
        immediate and, $F0, $0F, NF|CF,    $00, ZF|CF
        immediate ora, $81, $03, ZF,       $83, NF
        immediate eor, $FF, $80, NF|VF,    $7F, VF
        immediate lda, $FF, $00, NF,       $00, ZF

.macro  implied op, acc, xreg, yreg, flags, new_a, new_x, new_y, new_flags
        given acc, xreg, yreg, flags
        op
        expect new_a, new_x, new_y, new_flags
.endmacro

;               op   A    X    Y    P      A    X    Y    P
        implied asl, $80, $01, $02, 0,     $00, $01, $02, ZF|CF
        implied lsr, $01, $01, $02, NF|CF, $00, $01, $02, ZF|CF
        implied rol, $80, $01, $02, CF,    $01, $01, $02, CF
        implied ror, $02, $01, $02, CF,    $81, $01, $02, NF
        implied inx, $01, $FF, $02, 0,     $01, $00, $02, ZF
        implied iny, $01, $02, $7F, 0,     $01, $02, $80, NF
        implied dex, $01, $00, $02, DF,    $01, $FF, $02, NF|DF
        implied dey, $01, $02, $01, 0,     $01, $02, $00, ZF
        implied tax, $80, $01, $02, 0,     $80, $80, $02, NF
        implied tay, $00, $01, $02, 0,     $00, $01, $00, ZF
        implied txa, $00, $01, $02, ZF,    $01, $01, $02, 0
        implied tya, $00, $01, $82, 0,     $82, $01, $82, NF
        implied nop, $00, $01, $02, $CF,   $00, $01, $02, $CF
        implied clc, $00, $01, $02, $CF,   $00, $01, $02, $CF - CF
        implied cld, $00, $01, $02, $CF,   $00, $01, $02, $CF - DF
        implied cli, $00, $01, $02, $CF,   $00, $01, $02, $CF - IF
        implied clv, $00, $01, $02, $CF,   $00, $01, $02, $CF - VF
        implied sec, $00, $01, $02, 0,     $00, $01, $02, CF
        implied sed, $00, $01, $02, 0,     $00, $01, $02, DF
        implied sei, $00, $01, $02, 0,     $00, $01, $02, IF

        jmp passed
