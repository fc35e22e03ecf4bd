#include "fake_chip.h"

int main()
{
    test_port();
    test_board();
    test_marshalling();
    puts("passed");
}
