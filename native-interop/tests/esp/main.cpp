#include "fake_chip.h"

int main()
{
    test_port();
    test_board();
    test_wraps();
    test_marshalling();
    test_sockets();
    test_radio();
    test_names();
    test_files();
    test_slots();
    puts("passed");
}
