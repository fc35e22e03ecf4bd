// One call from managed code: its arguments, read in order, and its result.
#pragma once

#include "../ports/clr.h"

#include <stdint.h>

namespace hub75
{

// This points into the managed heap. Nothing moves there during a native call, and anything may move after it.
template <typename Item>
struct ManagedArray
{
    Item *items;
    int32_t length;
};

class Call
{
public:
    explicit Call(CLR_RT_StackFrame &stack) : stack_(stack) {}

    int32_t number()
    {
        signed int value = 0;
        check(Interop_Marshal_INT32(stack_, next_++, value));
        return value;
    }

    ManagedArray<uint8_t> bytes()
    {
        return array<uint8_t>(Interop_Marshal_UINT8_ARRAY);
    }

    ManagedArray<uint16_t> ushorts()
    {
        return array<uint16_t>(Interop_Marshal_UINT16_ARRAY);
    }

    ManagedArray<int32_t> ints()
    {
        return array<int32_t>(Interop_Marshal_INT32_ARRAY);
    }

    // Runs the body and returns its result to managed code. If an argument was null, managed code gets an exception.
    template <typename Body>
    HRESULT finish(Body body)
    {
        if (result_ == S_OK)
        {
            SetResult_INT32(stack_, static_cast<signed int>(body()));
        }
        return result_;
    }

private:
    // nanoCLR's arrays are of int, and Espressif's compiler makes int32_t a long.
    template <typename Item, typename Stored>
    ManagedArray<Item> array(HRESULT (*marshal)(const CLR_RT_StackFrame &, unsigned int, CLR_RT_TypedArray<Stored> &))
    {
        static_assert(sizeof(Item) == sizeof(Stored));
        CLR_RT_TypedArray<Stored> stored;
        check(marshal(stack_, next_++, stored));
        return {reinterpret_cast<Item *>(stored.GetBuffer()), static_cast<int32_t>(stored.GetSize())};
    }

    void check(HRESULT result)
    {
        result_ = result_ == S_OK ? result : result_;
    }

    CLR_RT_StackFrame &stack_;
    unsigned int next_ = 0;
    HRESULT result_ = S_OK;
};

} // namespace hub75
