using System.Net.Sockets;

namespace Hub75.Simulator;

internal static class PortTrouble
{
    /// <summary>Why a port could not be listened on, as the end of a sentence.</summary>
    public static string Explain(Exception failure) => (failure.GetBaseException() as SocketException)?.SocketErrorCode switch
    {
        SocketError.AddressAlreadyInUse => "another program is using it.",
        SocketError.AccessDenied => "the system reserves it (ports below 1024 usually need an administrator).",
        SocketError.AddressNotAvailable => "this computer has no such address.",
        _ => failure.GetBaseException().Message,
    };
}
