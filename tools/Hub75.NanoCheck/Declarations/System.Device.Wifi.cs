namespace System.Device.Wifi;

public sealed class WifiAdapter : IDisposable
{
    private WifiAdapter() { }
    public static WifiAdapter[] FindAllAdapters() => throw null;
    public WifiConnectionResult Connect(string ssid, WifiReconnectionKind reconnectionKind, string passwordCredential) => throw null;
    public void SetDeviceName(string deviceName) => throw null;
    public void Dispose() => throw null;
}

public class WifiConnectionResult
{
    private WifiConnectionResult() { }
    public WifiConnectionStatus ConnectionStatus => throw null;
}

public enum WifiConnectionStatus { InvalidCredential = 1, NetworkNotAvailable = 2, Success = 3 }

public enum WifiReconnectionKind { Automatic = 0 }
