using System;
using Hub75.Interop;
using Hub75.Storage;

namespace Hub75.App;

/// <summary>
/// Holds OE dark until the display starts: a panel with a floating OE may light one row at full current. Reading the
/// config takes a while, so the pin is kept in a one-byte file, as <see cref="Native.HoldDark"/> takes it. With no such
/// file no pin is driven on a guess.
/// </summary>
internal sealed class Blanking
{
    private const string FileName = "hub75.oe";
    private const int NoPin = -1;
    private const int ActiveHigh = 128;

    private readonly IFiles _files;
    private int _remembered = NoPin;

    public Blanking(IFiles files)
    {
        _files = files;
    }

    /// <summary>The panel of the last config lights while OE is high.</summary>
    public bool IsActiveHigh => _remembered >= ActiveHigh;

    public void HoldRememberedPin()
    {
        try
        {
            if (_files.Size(FileName) == 1)
            {
                _remembered = _files.Read(FileName)[0];
                _ = Native.HoldDark(_remembered);
            }
        }
        catch (Exception e)
        {
            BoardLog.Write("Cannot read " + FileName + ", so the panel stays unblanked until the config is read: " + e.Message);
        }
    }

    /// <summary>A pin that cannot be driven is not remembered; starting the display then says what is wrong with it.</summary>
    public void Hold(int gpio, bool isActiveHigh)
    {
        int oePin = isActiveHigh ? gpio + ActiveHigh : gpio;
        if (Native.HoldDark(oePin) < 0 || oePin == _remembered)
        {
            return;
        }

        try
        {
            _files.Write(FileName, new[] { (byte)oePin });
            _remembered = oePin;
        }
        catch (Exception e)
        {
            BoardLog.Write("Cannot write " + FileName + ", so the next boot will blank the panel later: " + e.Message);
        }
    }
}
