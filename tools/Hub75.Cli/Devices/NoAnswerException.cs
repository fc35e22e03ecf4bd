using System.Net.Sockets;

namespace Hub75.Cli.Devices;

/// <summary>A device could not be reached, or stopped answering. Trying again may help.</summary>
internal sealed class NoAnswerException(DeviceAddress device, string reason, Exception? cause = null)
    : IOException($"{device} {reason}.", cause)
{
    /// <summary>Words a network fault the same way on every system.</summary>
    public static NoAnswerException From(DeviceAddress device, Exception fault) => new(device, fault.GetBaseException() switch
    {
        // First, since giving up aborts the socket, and that may be given as the cause.
        _ when fault is OperationCanceledException => "did not answer in time",
        SocketException { SocketErrorCode: SocketError.ConnectionRefused } => "refused the connection: nothing listens on that port",
        SocketException { SocketErrorCode: SocketError.HostNotFound or SocketError.NoData or SocketError.TryAgain } => "was not found: check the name, or give the IP address",
        SocketException { SocketErrorCode: SocketError.HostUnreachable or SocketError.NetworkUnreachable or SocketError.HostDown } => "cannot be reached from this network",
        SocketException { SocketErrorCode: SocketError.ConnectionReset or SocketError.ConnectionAborted or SocketError.Shutdown } or HttpIOException or EndOfStreamException => "closed the connection",
        Exception other => $"failed: {other.Message.TrimEnd('.')}",
    }, fault);
}
