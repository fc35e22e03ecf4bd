using Hub75.Server.Content;

namespace Hub75.Server.Setup;

/// <summary>
/// A button that is held for ten seconds and then let go. A serial terminal can hold a board's BOOT pin down for as long
/// as it is open, so a press counts only if it was seen to begin, and ends in time.
/// </summary>
internal sealed class ResetButton
{
    private const int HoldMs = 10_000;
    private const int LongestHoldMs = 30_000;
    private const long Never = long.MaxValue;

    // The sign that it is time to let go. It lights few LEDs, so it suits any supply.
    private const string Sign = "grid";

    private readonly Device _device;
    private readonly IButton _button;
    private long _pressedAt = Never;
    private bool _wasDown = true;
    private bool _isArmed;

    public ResetButton(Device device, IButton button)
    {
        _device = device;
        _button = button;
    }

    public bool AsksForReset(long now)
    {
        bool isDown = _button.IsDown;
        bool wasArmed = _isArmed;
        _pressedAt = !isDown ? Never : _wasDown ? _pressedAt : now;
        _wasDown = isDown;
        _isArmed = isDown && now - _pressedAt is >= HoldMs and < LongestHoldMs;
        if (_isArmed != wasArmed)
        {
            _device.Screen.Pattern.Choose(_isArmed ? Sign : PatternSource.None);
        }

        return wasArmed && !isDown;
    }
}
