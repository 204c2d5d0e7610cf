; The 1541's first VIA, to the cycle. A read that follows a write comes four cycles after it.

        .include "rom.inc"
        .include "delay.inc"

PORT_B  = $1800
PORT_A  = $1801
DDR_B   = $1802
DDR_A   = $1803
T1      = $1804
LATCH   = $1806
T2      = $1808
ACR     = $180B
FLAGS   = $180D
ENABLE  = $180E

TIMER_1 = $40
TIMER_2 = $20

interrupts = $10

.macro  start timer, count
        poke timer, <(count)
        poke timer + 1, >(count)
.endmacro

.macro  expect_bits address, mask, value
        lda address
        and #mask
        cmp #value
        require beq
.endmacro

reset:  ldx #$FF
        txs

; Ports read their outputs, and the inputs of the rest.
        poke DDR_A, $0F
        poke PORT_A, $35
        expect_at PORT_A, $F5
        poke DDR_B, $7A
        poke PORT_B, $60
        expect_at PORT_B, $60
        poke DDR_B, $1A
        expect_at PORT_B, $00           ; unit 8

; Timer 1 counts N, ..., 0, $FFFF, and N again.
        start T1, $1234
        expect_at T1, $31
        expect_at T1 + 1, $12
        start T1, 3
        expect_at T1, 0
        start T1, 2
        expect_at T1 + 1, $FF
        start T1, 1
        expect_at T1, 1

; Its flag comes with $FFFF, and only once.
        start T1, 3
        expect_bits FLAGS, TIMER_1, 0
        start T1, 2
        expect_bits FLAGS, TIMER_1, TIMER_1
        bit T1
        delay 20
        expect_bits FLAGS, TIMER_1, 0

; Unless it repeats. Writing the latch clears the flag, and takes effect at the next reload.
        poke ACR, $40
        start T1, 40
        delay 44
        bit T1
        expect_bits FLAGS, TIMER_1, 0
        delay 30
        expect_bits FLAGS, TIMER_1, TIMER_1
        poke LATCH + 1, $70
        expect_bits FLAGS, TIMER_1, 0
        delay 44
        expect_at T1 + 1, $70
        expect_at LATCH, 40

; PB7 goes low at the start, and turns over at each end.
        poke ACR, $C0
        start T1, 30
        expect_bits PORT_B, $80, 0
        delay 24
        expect_bits PORT_B, $80, $80
        delay 24
        expect_bits PORT_B, $80, 0
        poke ACR, $00

; Timer 2 does not reload, and stands still if it is to count pulses.
        start T2, 3
        expect_bits FLAGS, TIMER_2, 0
        expect_bits FLAGS, TIMER_2, TIMER_2
        expect_at T2 + 1, $FF
        start T2, 1
        expect_at T2, $FE
        expect_bits FLAGS, TIMER_2, 0
        poke ACR, $20
        start T2, $0155
        delay 10
        expect_at T2, $55
        poke ACR, $00
        expect_at T2, $52

; As the shift register's clock, its low byte reloads.
        poke ACR, $10
        start T2, $0501
        expect_at T2, 1
        expect_at T2 + 1, 1
        poke ACR, $00

; Only an enabled flag interrupts.
        poke interrupts, 0
        cli
        start T1, 2
        delay 8
        expect_at interrupts, 0
        expect_bits FLAGS, $80, 0
        poke ENABLE, $80 | TIMER_1
        delay 4
        expect_at interrupts, 1
        expect_at ENABLE, $80 | TIMER_1
        start T1, 200
        ldx #0
:       inx
        bne :-
        expect_at interrupts, 2
        poke ENABLE, TIMER_1
        expect_at ENABLE, $80

        inc finished
:       jmp :-

irq:    pha
        expect_bits FLAGS, $80 | TIMER_1, $80 | TIMER_1
        poke FLAGS, TIMER_1
        inc interrupts
        pla
        rti

        vectors reset, irq
