using System;

namespace nanoFramework.TestFramework;

public sealed class AssertFailedException : Exception
{
    public AssertFailedException(string message)
        : base(message)
    {
    }
}
