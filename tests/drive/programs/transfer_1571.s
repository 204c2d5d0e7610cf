; It starts with its fast clock, until port A is set.
PORT      = $1800
MEGAHERTZ = 2

        .include "transfer.inc"
