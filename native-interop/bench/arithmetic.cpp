// The lx106 has no divide or 64-bit multiply, and its libgcc leaves them to the ESP8266's ROM. These slow ones serve
// the start-up and the argument checks; they are counted like everything else.

#include <stdint.h>

// NOLINTBEGIN(bugprone-reserved-identifier): the compiler calls them by these names.
extern "C" uint64_t __muldi3(uint64_t left, uint64_t right)
{
    uint64_t product = 0;
    for (; right != 0; right >>= 1, left <<= 1)
    {
        product += (right & 1) != 0 ? left : 0;
    }
    return product;
}

extern "C" int64_t __divdi3(int64_t dividend, int64_t divisor)
{
    uint64_t rest = dividend < 0 ? -dividend : dividend;
    uint64_t step = divisor < 0 ? -divisor : divisor;
    int64_t bit = 1;
    for (; step <= rest >> 1; step <<= 1)
    {
        bit <<= 1;
    }
    int64_t quotient = 0;
    for (; bit != 0; bit >>= 1, step >>= 1)
    {
        quotient += rest >= step ? bit : 0;
        rest -= rest >= step ? step : 0;
    }
    return (dividend < 0) == (divisor < 0) ? quotient : -quotient;
}

extern "C" int64_t __moddi3(int64_t dividend, int64_t divisor)
{
    return dividend - __divdi3(dividend, divisor) * divisor;
}

extern "C" int32_t __divsi3(int32_t dividend, int32_t divisor)
{
    return static_cast<int32_t>(__divdi3(dividend, divisor));
}

extern "C" uint32_t __udivsi3(uint32_t dividend, uint32_t divisor)
{
    return static_cast<uint32_t>(__divdi3(dividend, divisor));
}

extern "C" uint32_t __umodsi3(uint32_t dividend, uint32_t divisor)
{
    return dividend - __udivsi3(dividend, divisor) * divisor;
}
// NOLINTEND(bugprone-reserved-identifier)
