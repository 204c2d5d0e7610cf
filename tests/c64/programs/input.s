; The keyboard and the control ports. The keys A, S and D are down. Port 2 has a joystick that is
; pushed left. Port 1 has a mouse, moved 5 right and 3 down, with its left button down.

        .include "c64.inc"

; Port B shows the first control port, and port A the second.
        expect_at CIA1 + PORT_B, %11101111 & %11011011
        expect_at CIA1 + PORT_A, %11111011 & %11111101

; The joystick pulls line 2 of port A, which reaches D, from there A by its column, and so S. With
; nothing chosen, all three therefore show; choosing another line adds no key.
        poke CIA1 + DIRECTION_A, $FF
        poke CIA1 + PORT_A, %11111110
        expect_at CIA1 + PORT_B, %11001011

; Port A's top bits choose whose paddles the SID measures.
        poke CIA1 + PORT_A, $7F
        pause 0
        expect_bits SID + $19, $7E, ($40 + 2 * 5) & $7E
        expect_bits SID + $1A, $7E, ($40 - 2 * 3) & $7E
        poke CIA1 + PORT_A, $BF
        pause 0
        expect_at SID + $19, $FF

; The left button is also the light pen's trigger.
        await_line 100
        expect_bits VIC + $19, $08, $08
        jmp passed
