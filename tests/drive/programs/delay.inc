; Passes at least two cycles, and changes nothing but the flags.
.macro  delay cycles
  .if (cycles) & 1
        bit $FF
  .endif
  .repeat ((cycles) - ((cycles) & 1) * 3) / 2
        nop
  .endrepeat
.endmacro
