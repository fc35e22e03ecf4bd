namespace System.Net
{
    public abstract class EndPoint { }

    public class IPAddress
    {
        public static readonly IPAddress Any;
        public static readonly IPAddress Loopback;
        public IPAddress(byte[] address) { }
        public bool Equals(IPAddress other) => throw null;
        public byte[] GetAddressBytes() => throw null;
    }

    public class IPEndPoint : EndPoint
    {
        public IPEndPoint(IPAddress address, int port) { }
        public IPAddress Address => throw null;
        public int Port => throw null;
    }
}

namespace System.Net.NetworkInformation
{
    public delegate void NetworkAddressChangedEventHandler(object sender, EventArgs e);

    public delegate void NetworkAvailabilityChangedEventHandler(object sender, NetworkAvailabilityEventArgs e);

    public class NetworkAvailabilityEventArgs : EventArgs
    {
        private NetworkAvailabilityEventArgs() { }
    }

    public static class NetworkChange
    {
        public static event NetworkAddressChangedEventHandler NetworkAddressChanged { add { } remove { } }
        public static event NetworkAvailabilityChangedEventHandler NetworkAvailabilityChanged { add { } remove { } }
    }

    public class NetworkInterface
    {
        private NetworkInterface() { }
        public string IPv4Address => throw null;
        public NetworkInterfaceType NetworkInterfaceType => throw null;
        public byte[] PhysicalAddress => throw null;
        public static NetworkInterface[] GetAllNetworkInterfaces() => throw null;
        public static bool GetIsNetworkAvailable() => throw null;
    }

    public enum NetworkInterfaceType { Wireless80211 = 71 }

    public class Wireless80211Configuration
    {
        private Wireless80211Configuration() { }
        public string Password => throw null;
        public string Ssid => throw null;
        public static Wireless80211Configuration[] GetAllWireless80211Configurations() => throw null;
    }
}

namespace System.Net.Sockets
{
    public enum AddressFamily { InterNetwork = 2 }

    public enum ProtocolType { Tcp = 6, Udp = 17 }

    public enum SelectMode { SelectRead = 0, SelectWrite = 1 }

    public class Socket : IDisposable
    {
        public Socket(AddressFamily addressFamily, SocketType socketType, ProtocolType protocolType) { }
        public EndPoint LocalEndPoint => throw null;
        public EndPoint RemoteEndPoint => throw null;
        public int ReceiveTimeout { set => throw null; }
        public int SendTimeout { set => throw null; }
        public Socket Accept() => throw null;
        public void Bind(EndPoint localEP) => throw null;
        public void Close() => throw null;
        public void Listen(int backlog) => throw null;
        public void Connect(EndPoint remoteEP) => throw null;
        public bool Poll(int microSeconds, SelectMode mode) => throw null;
        public int Receive(byte[] buffer, int offset, int size, SocketFlags socketFlags) => throw null;
        public int ReceiveFrom(byte[] buffer, int offset, int size, SocketFlags socketFlags, ref EndPoint remoteEP) => throw null;
        public int Send(byte[] buffer, int offset, int size, SocketFlags socketFlags) => throw null;
        public int SendTo(byte[] buffer, int offset, int size, SocketFlags socketFlags, EndPoint remoteEP) => throw null;
        public void SetSocketOption(SocketOptionLevel optionLevel, SocketOptionName optionName, bool optionValue) => throw null;
        public void SetSocketOption(SocketOptionLevel optionLevel, SocketOptionName optionName, byte[] optionValue) => throw null;
        public void SetSocketOption(SocketOptionLevel optionLevel, SocketOptionName optionName, int optionValue) => throw null;
        void IDisposable.Dispose() => throw null;
    }

    public class SocketException : Exception
    {
        private SocketException() { }
        public int ErrorCode => throw null;
    }

    public enum SocketFlags { None = 0 }

    public enum SocketOptionLevel { IP = 0, Tcp = 6, Socket = 0xFFFF }

    public enum SocketOptionName { NoDelay = 1, ReuseAddress = 4, MulticastTimeToLive = 10, AddMembership = 12, DropMembership = 13, ReceiveBuffer = 0x1002 }

    public enum SocketType { Stream = 1, Dgram = 2 }
}
