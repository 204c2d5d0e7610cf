; Checks for the test programs. A program starts at $0400 and ends by jumping to `passed`. A failed
; check jams the processor, at an address that can be found in the listing.

        .org $0400

passed  = $0300

NF      = $80
VF      = $40
DF      = $08
IF      = $04
ZF      = $02
CF      = $01
PUSHED  = $30                   ; the bits that PHP and BRK add

; Fails unless the branch is taken.
.macro  require branch
        branch *+3
        jam
.endmacro

; Sets all four registers.
.macro  given acc, xreg, yreg, flags
        lda #flags
        pha
        lda #acc
        ldx #xreg
        ldy #yreg
        plp
.endmacro

; Checks all four registers.
.macro  expect acc, xreg, yreg, flags
        php
        cmp #acc
        require beq
        cpx #xreg
        require beq
        cpy #yreg
        require beq
        pla
        cmp #(flags) | PUSHED
        require beq
.endmacro

.macro  poke address, value
        lda #value
        sta address
.endmacro

.macro  expect_at address, value
        lda address
        cmp #value
        require beq
.endmacro

; Checks an instruction that reads `value`: A and the flags before it, and after.
.macro  immediate op, acc, value, flags, result, result_flags
        given acc, $11, $22, flags
        op #value
        expect result, $11, $22, result_flags
.endmacro

; Addressing modes, as a set of bits.
ZP      = $01
ZPX     = $02
ZPY     = $04
ABS     = $08
ABSX    = $10
ABSY    = $20
INDX    = $40
INDY    = $80
SHIFT_MODES = ZP | ZPX | ABS | ABSX
ALL_MODES   = SHIFT_MODES | ABSY | INDX | INDY

; With X = XI and Y = YI, `access` reaches `near` in the zero-page modes and `far` in the others.
; Every index carries: round the zero page, or into the next page.
XI      = $91
YI      = $A2
near    = $40
far     = $7810

.macro  set_pointers
        poke $20, <far
        poke $21, >far
        poke $FF, <(far - YI)
        poke $00, >(far - YI)
.endmacro

.macro  access op, mode
  .if mode = ZP
        op near
  .elseif mode = ZPX
        op <(near - XI),x
  .elseif mode = ZPY
        op <(near - YI),y
  .elseif mode = ABS
        op far
  .elseif mode = ABSX
        op far - XI,x
  .elseif mode = ABSY
        op far - YI,y
  .elseif mode = INDX
        op (<($20 - XI),x)
  .else
        op ($FF),y
  .endif
.endmacro

; Checks an instruction in each of `modes`: the operand, A and the flags before it, and then the
; operand and all registers after.
.macro  in_modes op, modes, value, acc, flags, new_value, new_a, new_x, new_y, new_flags
  .repeat 8, position
    .if (modes) & (1 << position)
      .if (1 << position) < ABS
operand .set near
      .else
operand .set far
      .endif
        poke near, value ^ $5A
        sta far
        poke operand, value
        given acc, XI, YI, flags
        access op, (1 << position)
        expect new_a, new_x, new_y, new_flags
        expect_at operand, new_value
    .endif
  .endrepeat
.endmacro
