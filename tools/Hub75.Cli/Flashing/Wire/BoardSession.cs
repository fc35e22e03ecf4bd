namespace Hub75.Cli.Flashing.Wire;

/// <summary>A talk with the nanoCLR on a port. Talking changes how nanoCLR logs, and may stop its program, so it ends with a restart.</summary>
internal sealed class BoardSession : IDisposable
{
    private const int UsualBaud = 921_600;
    private const int RomBaud = 115_200;
    private const int MostRestarts = 3;

    // An image may be built for a slower speed. A port of the chip's own takes any.
    private static readonly int[] BaudOfEachPing = [UsualBaud, UsualBaud, UsualBaud, UsualBaud, 460_800, 460_800, RomBaud, RomBaud];
    private static readonly TimeSpan TimeForRomText = TimeSpan.FromSeconds(1);

    private readonly ISerialPort _port;
    private readonly WireLink _link;
    private bool _needsRestart;

    public BoardSession(ISerialPort port, CancellationToken cancel)
    {
        _port = port;
        _link = new WireLink(port, cancel);
        Clr = new NanoClr(_link);
    }

    public NanoClr Clr { get; }

    /// <summary>Why the board does not answer, if it has said.</summary>
    public string? Fault => BoardLog.Fault(_link.Lines);

    /// <summary>Looks for nanoCLR at each speed, which takes between two and three seconds if there is none.</summary>
    public bool Find()
    {
        bool AnswersAt(int baud)
        {
            _port.SetBaud(baud);
            return Clr.Answers();
        }

        // It may have heard, even if its answer is lost.
        _needsRestart = true;
        return _needsRestart = BaudOfEachPing.Any(AnswersAt);
    }

    /// <summary>For a chip that was left in its boot loader, or has hung. What its ROM then prints may say what is wrong.</summary>
    public void Reset()
    {
        _link.ForgetLines();
        _port.SetBaud(RomBaud);
        _port.ResetBoard();
        _link.WaitFor(_ => false, TimeForRomText);
    }

    /// <inheritdoc cref="BoardLog.FollowStart"/>
    public List<string> RestartAndFollow(bool untilJoined, TextWriter log)
    {
        try
        {
            for (int tries = 0; _needsRestart && tries < MostRestarts; tries++)
            {
                Clr.Restart();
                _needsRestart = !Clr.ConfirmsRestart();
            }

            if (_needsRestart)
            {
                _port.ResetBoard();
            }
        }
        catch (IOException)
        {
            // A port of the chip's own may go before the reply is out.
        }

        _needsRestart = false;
        return BoardLog.FollowStart(_link, untilJoined, log);
    }

    public void Dispose()
    {
        try
        {
            if (_needsRestart)
            {
                Clr.Restart();

                // Closing a port may drop what it has not sent.
                _port.Read(TimeForRomText);
            }
        }
        catch (IOException)
        {
            // The failure that ends the session is the one to report.
        }

        _port.Dispose();
    }
}
