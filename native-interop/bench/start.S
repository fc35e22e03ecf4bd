// Linux system calls on Xtensa: the number in a2, and the arguments in a6, a3 and a4.
    .text
    .align 4
    .global system_call
system_call:
    mov a6, a3
    mov a3, a4
    mov a4, a5
    syscall
    ret

    .align 4
    .global _start
_start:
    call0 run
    mov a6, a2
    movi a2, 118 // exit
    syscall
