using System;
using System.Device.Gpio;
using Hub75.Server.Setup;

namespace Hub75.App;

/// <summary>The BOOT button, which pulls GPIO 0 low on both chips.</summary>
internal sealed class BootButton : IButton
{
    private const int Gpio = 0;

    private GpioPin? _pin;

    public bool IsDown => _pin != null && _pin.Read() == PinValue.Low;

    /// <summary>Gives the pin up if a wall is about to use it, as a display does not start on a pin that is open.</summary>
    public void YieldTo(int[] wallsPins)
    {
        if (_pin != null && IsAmong(wallsPins))
        {
            _pin = null;
            new GpioController().ClosePin(Gpio);
        }
    }

    public void OpenUnlessAmong(int[] wallsPins)
    {
        try
        {
            _pin ??= IsAmong(wallsPins) ? null : new GpioController().OpenPin(Gpio, PinMode.InputPullUp);
        }
        catch (Exception e)
        {
            BoardLog.Write("The BOOT button cannot be read: " + e.Message);
        }
    }

    private static bool IsAmong(int[] pins)
    {
        bool found = false;
        foreach (int pin in pins)
        {
            found |= pin == Gpio;
        }

        return found;
    }
}
