using System.Runtime.Intrinsics;

namespace Hub75.Simulator.Panels;

/// <summary>The light of a chain over one cycle.</summary>
internal interface IExposure
{
    /// <summary>What an LED that is always on would get.</summary>
    int FullClocks { get; }

    /// <summary>R1, G1, B1, R2, G2 and B2 at one place of the chain.</summary>
    Vector256<int> this[int address, int clock] { get; }
}
