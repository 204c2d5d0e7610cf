; Every documented instruction that has an operand in memory, in each of its addressing modes.
        .include "check.inc"

        set_pointers

;                op   modes                  M    A    P     M    A    X    Y    P
        in_modes lda, ALL_MODES,             $83, $00, ZF,   $83, $83, XI,  YI,  NF
        in_modes ldx, ZP|ZPY|ABS|ABSY,       $00, $01, NF,   $00, $01, $00, YI,  ZF
        in_modes ldy, SHIFT_MODES,           $7F, $01, NF,   $7F, $01, XI,  $7F, 0
        in_modes sta, ALL_MODES,             $01, $C4, ZF,   $C4, $C4, XI,  YI,  ZF
        in_modes stx, ZP|ZPY|ABS,            $01, $00, 0,    XI,  $00, XI,  YI,  0
        in_modes sty, ZP|ZPX|ABS,            $01, $00, 0,    YI,  $00, XI,  YI,  0

        in_modes ora, ALL_MODES,             $C3, $66, 0,    $C3, $E7, XI,  YI,  NF
        in_modes and, ALL_MODES,             $C3, $66, 0,    $C3, $42, XI,  YI,  0
        in_modes eor, ALL_MODES,             $C3, $66, 0,    $C3, $A5, XI,  YI,  NF
        in_modes adc, ALL_MODES,             $C3, $66, CF,   $C3, $2A, XI,  YI,  CF
        in_modes sbc, ALL_MODES,             $C3, $66, CF,   $C3, $A3, XI,  YI,  NF|VF
        in_modes cmp, ALL_MODES,             $66, $66, 0,    $66, $66, XI,  YI,  ZF|CF
        in_modes cpx, ZP|ABS,                XI,  $00, 0,    XI,  $00, XI,  YI,  ZF|CF
        in_modes cpy, ZP|ABS,                YI,  $00, 0,    YI,  $00, XI,  YI,  ZF|CF
        in_modes bit, ZP|ABS,                $C0, $3F, 0,    $C0, $3F, XI,  YI,  NF|VF|ZF
        in_modes bit, ZP|ABS,                $01, $FF, $C2,  $01, $FF, XI,  YI,  0

        in_modes asl, SHIFT_MODES,           $C1, $00, CF,   $82, $00, XI,  YI,  NF|CF
        in_modes lsr, SHIFT_MODES,           $C1, $00, CF,   $60, $00, XI,  YI,  CF
        in_modes rol, SHIFT_MODES,           $41, $00, CF,   $83, $00, XI,  YI,  NF
        in_modes ror, SHIFT_MODES,           $42, $00, CF,   $A1, $00, XI,  YI,  NF
        in_modes inc, SHIFT_MODES,           $FF, $01, 0,    $00, $01, XI,  YI,  ZF
        in_modes dec, SHIFT_MODES,           $00, $01, CF,   $FF, $01, XI,  YI,  NF|CF

; An absolute address wraps round the end of memory.
        poke near, $3C
        given $00, near + 1, $00, 0
        lda $FFFF,x
        expect $3C, near + 1, $00, 0

; A pointer at $FF takes its high byte from $00.
        poke far - YI, $5D
        given $00, $0F, $00, 0
        lda ($F0,x)
        expect $5D, $0F, $00, 0

        jmp passed
