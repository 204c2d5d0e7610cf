PORT      = $1800
MEGAHERTZ = 1

        .include "transfer.inc"
