namespace Hub75.Server.Setup;

/// <summary>Setting a wall up with no cable, on a device that has a radio. docs/phone-setup.md has the rules.</summary>
internal sealed class WallSetup
{
    public WallSetup(Device device, IRadio radio, IButton? button)
    {
        Owner = new Ownership(device, radio);
        Station = new Station(device, radio);
        Hotspot = new Hotspot(device, radio, Owner);
        _button = button == null ? null : new ResetButton(device, button);
    }

    public readonly Ownership Owner;

    public readonly Station Station;

    public readonly Hotspot Hotspot;

    private readonly ResetButton? _button;

    /// <summary>Called twice a second, before the ports follow the network.</summary>
    public void Maintain(bool isOnline, long now)
    {
        Owner.Maintain(now);
        if (Station.Step(isOnline, Hotspot.IsOpen, now))
        {
            Hotspot.Linger(now);
        }

        Hotspot.Follow(isOnline, Station.IsJoining, now);
        if (_button != null && _button.AsksForReset(now))
        {
            Owner.GiveUp(now);
        }
    }
}
