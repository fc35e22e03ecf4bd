using System;
using System.Device.Gpio;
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

    private readonly IFiles _files;
    private int _remembered = NoPin;
    private GpioController? _holder;

    public Blanking(IFiles files)
    {
        _files = files;
    }

    /// <summary>The panel of the last config lights while OE is high.</summary>
    public bool IsActiveHigh => _remembered >= Shared.ActiveHigh;

    private int RememberedGpio => _remembered % Shared.ActiveHigh;

    /// <param name="isFloating">The chip's pins were reset. After a restart OE is still driven, and opening it would let it go for a moment.</param>
    public void HoldRememberedPin(bool isFloating)
    {
        try
        {
            if (_files.Size(FileName) != 1)
            {
                return;
            }

            _remembered = _files.Read(FileName)[0];
            if (isFloating)
            {
                PullDark();
            }
            else
            {
                _ = Native.HoldDark(_remembered);
            }
        }
        catch (Exception e)
        {
            BoardLog.Write("Cannot hold the pin in " + FileName + ", so the panel stays unblanked until the config is read: " + e.Message);
        }
    }

    /// <summary>A pin that cannot be driven is not remembered; starting the display then says what is wrong with it.</summary>
    public void Hold(int gpio, bool isActiveHigh)
    {
        // The display does not start on a pin that is open.
        _holder?.ClosePin(RememberedGpio);
        _holder = null;

        int oePin = isActiveHigh ? gpio + Shared.ActiveHigh : gpio;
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

    // nanoCLR makes an output low before it can be written, which would flash a panel that is dark. So the chip's
    // resistor is tried first, and the pin is driven only where the panel pulls harder, and so is lit already.
    private void PullDark()
    {
        var holder = new GpioController();
        GpioPin oe = holder.OpenPin(RememberedGpio, IsActiveHigh ? PinMode.Output : PinMode.InputPullUp);
        _holder = holder;
        if (!IsActiveHigh && oe.Read() == PinValue.Low)
        {
            oe.SetPinMode(PinMode.Output);
            oe.Write(PinValue.High);
        }
    }
}
