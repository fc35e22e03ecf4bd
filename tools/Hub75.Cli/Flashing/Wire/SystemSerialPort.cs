using System.IO.Ports;

namespace Hub75.Cli.Flashing.Wire;

internal sealed class SystemSerialPort : ISerialPort
{
    private const int WriteTimeoutMs = 5000;
    private const int ResetPulseMs = 100;

    private readonly SerialPort _port;
    private readonly byte[] _buffer = new byte[4096];

    private SystemSerialPort(SerialPort port) => _port = port;

    /// <exception cref="IOException">It cannot be opened, and the message says why.</exception>
    public static ISerialPort Open(string name)
    {
        // RTS without DTR resets a board. Unix raises both on opening, so they are left so, and then RTS drops first.
        bool raised = !OperatingSystem.IsWindows();
        var port = new SerialPort(name) { DtrEnable = raised, RtsEnable = raised, WriteTimeout = WriteTimeoutMs };
        try
        {
            port.Open();
            port.RtsEnable = false;
            port.DtrEnable = false;
            return new SystemSerialPort(port);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException or InvalidOperationException)
        {
            port.Dispose();
            throw new IOException(WhyClosed(name, e), e);
        }
    }

    public void SetBaud(int baud) => Use(() => _port.BaudRate = baud);

    public void Write(byte[] bytes) => Use(() => _port.Write(bytes, 0, bytes.Length));

    public byte[] Read(TimeSpan patience)
    {
        int count = 0;
        Use(() =>
        {
            _port.ReadTimeout = Math.Max((int)patience.TotalMilliseconds, 1);
            count = _port.Read(_buffer, 0, _buffer.Length);
        });
        return _buffer[..count];
    }

    public void ResetBoard() => Use(() =>
    {
        SetRts(true);
        Thread.Sleep(ResetPulseMs);
        SetRts(false);
    });

    public void Dispose()
    {
        try
        {
            _port.Dispose();
        }
        catch (IOException)
        {
            // A port that the chip provides may have gone with its restart.
        }
    }

    private static string WhyClosed(string name, Exception e)
    {
        // On Unix the innermost exception has errno. Windows calls a port that is in use forbidden.
        const int Forbidden = 13, Busy = 16;
        bool isWindows = OperatingSystem.IsWindows();
        Exception cause = e.GetBaseException();
        return (isWindows ? e is FileNotFoundException : !File.Exists(name)) ? $"There is no serial port {name}. 'nanoff --listports' lists them; a cable that only charges gives none."
            : (isWindows ? e is UnauthorizedAccessException : cause.HResult == Busy) ? $"{name} is in use. Close the program that has it open."
            : cause.HResult == Forbidden ? $"You may not open {name}. Join the group that owns it, often dialout, and log in again."
            : $"Cannot open {name} as a serial port: {cause.Message.TrimEnd('.')}.";
    }

    /// <summary>A time-out is left for the caller to notice, as the silence that follows from it.</summary>
    private static void Use(Action action)
    {
        try
        {
            action();
        }
        catch (TimeoutException)
        {
        }
        catch (Exception e) when (e is UnauthorizedAccessException or InvalidOperationException or OperationCanceledException)
        {
            throw new IOException(e.Message, e);
        }
    }

    // Windows' driver for the chip's own USB port passes a change of RTS on only with one of DTR.
    private void SetRts(bool raised)
    {
        _port.RtsEnable = raised;
        _port.DtrEnable = false;
    }
}
