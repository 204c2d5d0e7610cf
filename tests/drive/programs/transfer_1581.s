PORT      = $4001
MEGAHERTZ = 2

        .include "transfer.inc"
