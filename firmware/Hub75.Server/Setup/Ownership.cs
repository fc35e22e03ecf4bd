using System;
using Hub75.Config;
using Hub75.Runtime.Storage;
using Hub75.Server.Control;

namespace Hub75.Server.Setup;

/// <summary>How a new board gets an owner, and how it becomes new again.</summary>
internal sealed class Ownership
{
    // None that is easily taken for another, since the token may be copied by eye. Each letter is five bits.
    private const string Letters = "0123456789abcdefghjkmnpqrstvwxyz";
    private const int Groups = 6;
    private const int GroupLetters = 4;

    private readonly Device _device;
    private readonly IRadio _radio;
    private Pending _pending;

    public Ownership(Device device, IRadio radio)
    {
        _device = device;
        _radio = radio;
    }

    private enum Pending
    {
        Nothing,
        NewToken,
        UnstoredToken,
        GivingUp,
    }

    /// <summary>It has neither a token nor a network. A config that was passed over may hold a token.</summary>
    public bool CanBeClaimed => _device.Config.Network.Control.Token.Length == 0
        && (_device.Keeper.Origin == ConfigOrigin.Stored || _device.Keeper.Problems.Count == 0)
        && !_radio.HasNetwork;

    /// <summary>
    /// Makes the token, which holds at once but is stored only after the reply. The other way round, a power cut could
    /// leave a token that nobody knows.
    /// </summary>
    public string Claim()
    {
        string token = string.Empty;
        for (int group = 0; group < Groups; group++)
        {
            // A GUID comes from the system's source of secrets, and its first bytes are all random.
            byte[] random = Guid.NewGuid().ToByteArray();
            token += group == 0 ? string.Empty : "-";
            for (int i = 0; i < GroupLetters; i++)
            {
                token += Letters.Substring(random[i] % Letters.Length, 1);
            }
        }

        _device.Config.Network.Control.Token = token;
        _pending = Pending.NewToken;
        _device.MaintainSoon();
        _device.Platform.Log("The board has been claimed.");
        return token;
    }

    public void Maintain(long now)
    {
        if (_pending == Pending.NewToken)
        {
            _ = TryStoreToken(now);
        }
    }

    /// <summary>Stores a claim's token, if that is still to do. A board with a network and no token would obey nobody.</summary>
    public bool TryStoreToken(long now)
    {
        if (_pending is not (Pending.NewToken or Pending.UnstoredToken))
        {
            return true;
        }

        // A text that is stored with no token is given the one in force. A trial's must not be stored.
        _pending = Pending.UnstoredToken;
        if (_device.Keeper.Origin == ConfigOrigin.Trial || ConfigRoutes.Change(_device, _device.Keeper.Text, new ConfigScope(ConfigText.TokenPath), true, now).Status != 200)
        {
            return false;
        }

        _pending = Pending.Nothing;
        return true;
    }

    /// <summary>Restarts the device as a new one.</summary>
    public void GiveUp(long now)
    {
        _pending = Pending.GivingUp;
        _device.RestartSoon(now);
    }

    /// <summary>Nothing else writes a file after this.</summary>
    public void BeforeRestart()
    {
        if (_pending != Pending.GivingUp)
        {
            return;
        }

        _pending = Pending.Nothing;
        try
        {
            // The network goes last, as it keeps a board that a power cut leaves half done from being claimed.
            new ConfigStore(_device.Platform.Files).DeleteAll();
            _radio.Store(new byte[0], new byte[0]);
            _radio.Leave();
            _device.Platform.Log("The config, the token and the network are forgotten.");
        }
        catch (Exception e)
        {
            _device.Platform.Log("The board cannot be made new: " + e.Message);
        }
    }
}
