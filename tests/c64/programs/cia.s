; The CIAs' timers, interrupts, clocks and shift registers. The display is off, so no cycle is lost.

        .include "c64.inc"

count   = $10
seen    = $11

.macro  set_time hours, minutes, seconds, tenths
        poke CIA1 + HOURS, hours
        poke CIA1 + MINUTES, minutes
        poke CIA1 + SECONDS, seconds
        poke CIA1 + TENTHS, tenths
.endmacro

        bank_out_roms

; A timer counts cycles.
        start_watch
        .repeat 10
        nop
        .endrepeat
        stop_watch
        expect16 elapsed, 20

; Writing the high byte loads a timer that is stopped. A single shot reloads and stops.
        poke16 CIA1 + TIMER_A, $0020
        expect16 CIA1 + TIMER_A, $0020
        poke CIA1 + CONTROL_A, $09
        expect_at CIA1 + INTERRUPTS, $00
        pause 10
        expect_at CIA1 + CONTROL_A, $08
        expect16 CIA1 + TIMER_A, $0020
        expect_at CIA1 + INTERRUPTS, $01
        expect_at CIA1 + INTERRUPTS, $00

; Timer B counts timer A's underflows: one in every latch + 1 cycles.
        poke16 CIA1 + TIMER_A, 9
        poke16 CIA1 + TIMER_B, 100
        poke CIA1 + CONTROL_B, $41
        poke CIA1 + CONTROL_A, $01
        .repeat 50
        nop
        .endrepeat
        poke CIA1 + CONTROL_A, $00
        expect16 CIA1 + TIMER_B, 90
        poke CIA1 + CONTROL_B, $00

; A timer can toggle a pin of port B, which starts high.
        poke16 CIA2 + TIMER_A, 50
        poke CIA2 + CONTROL_A, $0F
        expect_bits CIA2 + PORT_B, $40, $40
        pause 10
        expect_bits CIA2 + PORT_B, $40, $00
        poke CIA2 + CONTROL_A, $00

; The first CIA makes an IRQ, which the I flag holds back.
        poke16 IRQ_VECTOR, irq
        poke count, 0
        lda CIA1 + INTERRUPTS
        poke CIA1 + INTERRUPTS, $81
        poke CIA1 + CONTROL_A, $19
        pause 10
        expect_at count, 0
        cli
        nop
        sei
        expect_at count, 1
        expect_at seen, $81

; The second makes an NMI, and no other until it has been read.
        poke16 NMI_VECTOR, nmi
        lda CIA2 + INTERRUPTS
        poke CIA2 + INTERRUPTS, $81
        poke CIA2 + CONTROL_A, $11
        pause 100
        poke CIA2 + CONTROL_A, $00
        expect_at count, 2
        expect_at CIA2 + INTERRUPTS, $81

; A byte takes sixteen underflows to shift out, and the flag is set at the fifteenth.
        poke CIA1 + INTERRUPTS, $7F
        poke16 CIA1 + TIMER_A, 99
        poke CIA1 + CONTROL_A, $51
        poke CIA1 + SHIFTER, $A5
        pause 0
        pause 30
        expect_bits CIA1 + INTERRUPTS, $08, $00
        pause 20
        expect_bits CIA1 + INTERRUPTS, $08, $08
        poke CIA1 + CONTROL_A, $00

; The clock carries through every digit into the afternoon, and rings its alarm.
        poke CIA1 + CONTROL_B, $80
        set_time $92, $00, $00, $01
        poke CIA1 + CONTROL_B, $00
        set_time $11, $59, $59, $09
        lda CIA1 + INTERRUPTS
ring:   lda CIA1 + INTERRUPTS
        and #$04
        beq ring
        expect_at CIA1 + HOURS, $92
        expect_at CIA1 + MINUTES, $00
        expect_at CIA1 + SECONDS, $00

; Reading the hours froze what the clock shows, but not the clock.
        jsr wait
        expect_at CIA1 + TENTHS, $01
        lda CIA1 + TENTHS
        cmp #$02
        require bcs

; Writing the hours stops it.
        poke CIA1 + TENTHS, $03
        poke CIA1 + HOURS, $01
        jsr wait
        expect_at CIA1 + TENTHS, $03
        jmp passed

irq:    lda CIA1 + INTERRUPTS
        sta seen
nmi:    inc count
        rti

; A quarter of a second.
wait:   ldy #200
again:  pause 0
        dey
        bne again
        rts
