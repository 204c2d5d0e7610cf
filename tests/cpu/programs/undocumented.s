; The undocumented instructions, in each of their addressing modes.
        .include "check.inc"

        set_pointers

;                op   modes                      M    A    P       M    A    X    Y   P
        in_modes slo, ALL_MODES,                 $C1, $12, 0,      $82, $92, XI,  YI, NF|CF
        in_modes rla, ALL_MODES,                 $C1, $0F, CF,     $83, $03, XI,  YI, CF
        in_modes sre, ALL_MODES,                 $C1, $61, 0,      $60, $01, XI,  YI, CF
        in_modes rra, ALL_MODES,                 $C1, $20, 0,      $60, $81, XI,  YI, NF|VF
        in_modes rra, ZP,                        $13, $09, DF,     $09, $19, XI,  YI, DF
        in_modes dcp, ALL_MODES,                 $43, $42, 0,      $42, $42, XI,  YI, ZF|CF
        in_modes isc, ALL_MODES,                 $FF, $42, 0,      $00, $41, XI,  YI, CF
        in_modes isc, ZP,                        $00, $20, DF|CF,  $01, $19, XI,  YI, DF|CF
        in_modes sax, ZP|ZPY|ABS|INDX,           $FF, $F0, ZF,     $90, $F0, XI,  YI, ZF
        in_modes lax, ZP|ZPY|ABS|ABSY|INDX|INDY, $85, $00, 0,      $85, $85, $85, YI, NF

.macro  opcode code, value, acc, xreg, flags, new_a, new_x, new_flags
        given acc, xreg, $22, flags
        .byte code, value
        expect new_a, new_x, $22, new_flags
.endmacro

;              op   M    A    X    P      A    X    P
        opcode $0B, $F0, $9F, $00, 0,     $90, $00, NF|CF       ; ANC
        opcode $2B, $70, $9F, $00, CF,    $10, $00, 0           ; ANC
        opcode $4B, $F1, $9F, $00, 0,     $48, $00, CF          ; ALR
        opcode $6B, $FF, $80, $00, CF,    $C0, $00, NF|VF|CF    ; ARR
        opcode $6B, $FF, $C0, $00, VF,    $60, $00, CF
        opcode $6B, $FF, $41, $00, 0,     $20, $00, VF
        opcode $8B, $F7, $01, $7F, 0,     $67, $7F, 0           ; ANE
        opcode $AB, $F7, $10, $00, 0,     $F6, $F6, NF          ; LXA
        opcode $CB, $01, $F0, $3C, DF,    $F0, $2F, DF|CF       ; SBX ignores D and C
        opcode $CB, $31, $F0, $3C, CF,    $F0, $FF, NF
        opcode $EB, $01, $10, $00, CF,    $0F, $00, CF          ; SBC

; The masked stores AND their value with the high byte of the base plus one, here $7B.
.macro  masked code, acc, xreg, yreg, stored
        poke $7A10, 0
        given acc, xreg, yreg, 0
        .byte code
  .if code = $93
        .byte $20
  .else
        .word $7A00
  .endif
        expect acc, xreg, yreg, 0
        expect_at $7A10, stored
.endmacro

        poke $20, $00
        poke $21, $7A
        masked $93, $F7, $FE, $10, $72  ; SHA
        masked $9F, $F7, $FE, $10, $72  ; SHA
        masked $9C, $00, $10, $CF, $4B  ; SHY
        masked $9E, $00, $CF, $10, $4B  ; SHX
        masked $9B, $F7, $FE, $10, $72  ; TAS also puts A AND X in S
        tsx
        cpx #$F6
        require beq

        poke far, $BF
        given $00, $00, YI, 0
        las far - YI,y
        expect $B6, $B6, YI, NF
        tsx
        cpx #$B6
        require beq

; A NOP skips its operand, which here would jam, and changes nothing.
.macro  nops size, c1, c2, c3, c4, c5, c6, c7, c8, c9
  .ifnblank c1
        given $01, $02, $03, NF|ZF
        .byte c1
        .res size - 1, $02
        expect $01, $02, $03, NF|ZF
        nops size, c2, c3, c4, c5, c6, c7, c8, c9
  .endif
.endmacro

        nops 1, $1A, $3A, $5A, $7A, $DA, $FA
        nops 2, $80, $82, $89, $C2, $E2
        nops 2, $04, $44, $64, $14, $34, $54, $74, $D4, $F4
        nops 3, $0C, $1C, $3C, $5C, $7C, $DC, $FC

        jmp passed
