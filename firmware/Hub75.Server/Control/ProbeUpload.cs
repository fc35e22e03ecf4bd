using Hub75.Drawing;
using Hub75.Interop;
using Hub75.Protocols.Http;
using Hub75.Server.Content;

namespace Hub75.Server.Control;

/// <summary>A scan buffer on its way in. It may be larger than a frame, so it goes straight to memory outside the managed heap.</summary>
internal sealed class ProbeUpload : IBodySink
{
    private readonly Device _device;
    private readonly LedDisplay _display;
    private readonly Frame _scanBuffer;

    private ProbeUpload(Device device, int bytes)
    {
        _device = device;
        _display = device.Stage.Display;
        _scanBuffer = device.Stage.Memory.Probe.FrameAt(0, bytes, _display.Width, _display.Height, NativeFormat.ScanBuffer);
    }

    // A display that stops frees the memory.
    private bool IsForRunningDisplay => _device.Stage.IsRunning && _device.Stage.Display == _display;

    public static HttpResponse? Open(Device device, HttpRequest request, long now)
    {
        int bytes = device.Plan.ScanBufferBytes;
        if (device.Stage.Memory.Probe.Length > 0 || !device.Stage.IsRunning)
        {
            return HttpResponse.Error(409, "Another probe is on its way in.");
        }

        if (!device.Stage.Memory.TryTakeProbe(bytes))
        {
            return HttpResponse.Error(413, "This board has no memory for a scan buffer of " + bytes.ToString() + " bytes. Run a trial config with a lower display.depth first.");
        }

        request.Sink = new ProbeUpload(device, bytes);
        return null;
    }

    public static HttpResponse? Show(Device device, HttpRequest request, long now)
    {
        var upload = (ProbeUpload)request.Sink!;
        if (!upload.IsForRunningDisplay)
        {
            return HttpResponse.Error(409, "The display was started again while the probe was on its way in.");
        }

        if (request.BodyLength != device.Plan.ScanBufferBytes)
        {
            return HttpResponse.Error(400, "A scan buffer of this display has " + device.Plan.ScanBufferBytes.ToString() + " bytes, not " + request.BodyLength.ToString() + ".");
        }

        device.Stage.ShowProbe(upload._scanBuffer);
        device.Screen.Pattern.Choose(PatternSource.None);
        device.Screen.Probe.IsOn = true;
        device.Screen.Update(now);
        return null;
    }

    public void Write(int to, byte[] bytes, int from, int count)
    {
        if (IsForRunningDisplay)
        {
            NativeStatus.Check(Native.WriteHeld(_scanBuffer.Bytes, to, bytes, from, count));
        }
    }

    public void Close()
    {
        if (IsForRunningDisplay)
        {
            _device.Stage.Memory.Probe.Free();
        }
    }
}
