namespace Hub75.Cli.Flashing.Wire;

/// <summary>An open serial port. Each member throws <see cref="IOException"/> if the port has gone.</summary>
internal interface ISerialPort : IDisposable
{
    void SetBaud(int baud);

    void Write(byte[] bytes);

    /// <summary>What has arrived, or else the first to arrive within that time. Empty if nothing does.</summary>
    byte[] Read(TimeSpan patience);

    /// <summary>Pulses RTS, which the usual boards wire to the chip's reset.</summary>
    void ResetBoard();
}
