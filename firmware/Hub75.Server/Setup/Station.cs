using System;
using Hub75.Server.Control;
using Hub75.Text;

namespace Hub75.Server.Setup;

/// <summary>Steers the radio: it scans, tries a network before storing it, and otherwise keeps trying the stored one.</summary>
internal sealed class Station
{
    private const int ScanMs = 10_000;
    private const int JoinMs = 30_000;

    // A first try often fails for no lasting reason.
    private const int Tries = 2;

    // A try takes the radio through every channel, and the hotspot is of no use meanwhile.
    private const int RestMs = 10_000;
    private const int RestForGuestsMs = 2 * 60_000;

    // After this, what was found and how a join went give their memory back.
    private const int NewsMs = 5 * 60_000;

    private readonly Device _device;
    private readonly IRadio _radio;
    private Job _job;
    private long _since;
    private long _newsAt;
    private Trial? _trial;
    private string? _networks;

    public Station(Device device, IRadio radio)
    {
        _device = device;
        _radio = radio;
    }

    // What is asked for waits a step, so that the reply has left. After leaving, the driver is given a step too.
    private enum Job
    {
        Following,
        Resting,
        AskedToScan,
        AboutToScan,
        Scanning,
        AskedToJoin,
        Leaving,
        Trying,
    }

    public bool IsJoining => _job >= Job.AskedToJoin;

    /// <param name="reason">One of ESP-IDF's wifi_err_reason_t, or 0 for a join that has not failed.</param>
    public static string Explain(int reason) => reason switch
    {
        0 => "joined, but no DHCP server has given an address",
        2 or 14 or 15 or 202 or 204 => "the password was refused, or the signal is too weak",
        200 => "the signal was lost",
        201 => "not found; the chip sees only 2.4 GHz networks",
        210 or 211 => "its security does not suit the password; an open network takes none, and any other needs one",
        _ => "the router refused the device or cut it off (ESP-IDF's reason " + reason.ToString() + ")",
    };

    /// <summary>False while a join is under way.</summary>
    public bool TryScan(long now)
    {
        if (_job < Job.AskedToScan)
        {
            Begin(Job.AskedToScan, now);
        }

        return !IsJoining;
    }

    /// <summary>False while a scan or another join is under way.</summary>
    public bool TryJoin(byte[] name, byte[] password, long now)
    {
        if (_job >= Job.AskedToScan)
        {
            return false;
        }

        _trial = new Trial { Name = name, Password = password };
        Begin(Job.AskedToJoin, now);
        return true;
    }

    /// <summary>The names of the networks nearby would tell where the wall is, so they are for its owner.</summary>
    public void Report(JsonReply reply, bool toOwner)
    {
        reply.Word("state", IsJoining ? "joining" : _job >= Job.AskedToScan ? "scanning" : _trial == null ? "idle" : _trial.Failure == null ? "joined" : "failed");
        if (toOwner)
        {
            reply.Text("tried", _trial == null ? string.Empty : Utf8.Decode(_trial.Name, 0, _trial.Name.Length))
                .Text("failure", _trial?.Failure ?? string.Empty)
                .Add("networks", _networks ?? "[]");
        }
    }

    /// <summary>True if a new network has just been joined and stored.</summary>
    public bool Step(bool isOnline, bool hasHotspot, long now)
    {
        switch (_job)
        {
            case Job.Following when hasHotspot && !isOnline && _radio.TakeFailure() > 0:
                Rest(now);
                break;
            case Job.Resting when !hasHotspot || now - _since >= (_radio.HasGuests ? RestForGuestsMs : RestMs):
                _radio.Rejoin();
                Begin(Job.Following, now);
                break;
            case Job.AskedToScan:
                if (!isOnline)
                {
                    _radio.Leave();
                }

                Begin(Job.AboutToScan, now);
                break;
            case Job.AboutToScan:
                _radio.Scan();
                Begin(Job.Scanning, now);
                break;
            case Job.Scanning:
                FollowScan(isOnline, now);
                break;
            case Job.AskedToJoin:
                _radio.Leave();
                Begin(Job.Leaving, now);
                break;
            case Job.Leaving when !isOnline:
                _radio.Join(_trial!.Name, _trial.Password);
                Begin(Job.Trying, now);
                break;
            case Job.Leaving when now - _since >= JoinMs:
                EndTrial("the radio did not leave its old network", now);
                break;
            case Job.Trying:
                return FollowTrial(_trial!, isOnline, now);
            case Job.Following or Job.Resting when now - _newsAt >= NewsMs:
                _trial = null;
                _networks = null;
                break;
        }

        return false;
    }

    private void Begin(Job job, long now)
    {
        _job = job;
        _since = now;
    }

    private void Rest(long now)
    {
        _radio.Leave();
        Begin(Job.Resting, now);
    }

    private void FollowScan(bool isOnline, long now)
    {
        string? networks = NetworkList.Read(_radio);
        if (networks != null || now - _since >= ScanMs)
        {
            _networks = networks;
            _newsAt = now;
            Begin(isOnline ? Job.Following : Job.Resting, now);
        }
    }

    private bool FollowTrial(Trial trial, bool isOnline, long now)
    {
        if (isOnline)
        {
            string? failure = Store(trial);
            EndTrial(failure, now);
            return failure == null;
        }

        int reason = _radio.TakeFailure();
        trial.Reason = trial.Reason == 0 ? reason : trial.Reason;
        if ((reason > 0 && ++trial.Failures == Tries) || now - _since >= JoinMs)
        {
            EndTrial(Explain(trial.Reason), now);
        }

        return false;
    }

    private string? Store(Trial trial)
    {
        try
        {
            _radio.Store(trial.Name, trial.Password);
            return null;
        }
        catch (Exception e)
        {
            return "the password is right, but cannot be stored: " + e.Message;
        }
    }

    private void EndTrial(string? failure, long now)
    {
        _trial!.Password = new byte[0];
        _trial.Failure = failure;
        _newsAt = now;
        if (failure == null)
        {
            // As after a boot, the wall shows its address until a frame comes.
            _device.Screen.Stream.HasHadFrames = false;
            Begin(Job.Following, now);
        }
        else
        {
            Rest(now);
        }

        _device.Platform.Log(failure == null ? "A new network is stored." : "A new network was tried: " + failure + ".");
    }

    private sealed class Trial
    {
        public byte[] Name = null!;
        public byte[] Password = null!;
        public int Failures;

        // The first, as those that follow say less.
        public int Reason;
        public string? Failure;
    }
}
