using Hub75.Desktop;
using Hub75.Drawing;
using Hub75.Simulator.Panels;

namespace Hub75.Tests.Engine;

/// <summary>A display on a host port, with a faultless modelled wall on its pins.</summary>
internal sealed class Rig : IDisposable
{
    public Rig(string json, int dmaBytes = int.MaxValue)
    {
        Port = HostPort.Acquire(dmaBytes);
        try
        {
            Display = LedDisplay.Start(TestConfigs.Read(json), Port.Unit);
        }
        catch
        {
            Port.Dispose();
            throw;
        }
    }

    public HostPort Port { get; }

    public LedDisplay Display { get; }

    public WallLight Light() => PhysicalWall.From(Display.Plan.Config).Light(Port.Capture());

    public void Dispose()
    {
        Display.Dispose();
        Port.Dispose();
    }
}
