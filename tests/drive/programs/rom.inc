; A drive ROM of 16 KiB. The test may fill in its first 12 KiB. A program sets `finished` at its end.

        .include "check.inc"

finished = $00
script  = $C000
payload = $D000

        .org $C000
        .res $3000

.macro  vectors reset, irq
        .res $FFFC - *
        .word reset, irq
.endmacro
