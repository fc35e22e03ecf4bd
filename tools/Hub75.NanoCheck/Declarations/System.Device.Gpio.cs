namespace System.Device.Gpio;

public sealed class GpioController : IDisposable
{
    public int PinCount => throw null;
    public void Dispose() => throw null;
}
