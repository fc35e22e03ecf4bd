using Hub75.Config;
using Hub75.Interop;
using Hub75.Protocols.Inputs;

namespace Hub75.Server.Services;

/// <summary>C#'s side of the native readers of DDP, WLED, Art-Net and sACN (native-interop/receiving): their settings, and their news.</summary>
internal sealed class Inlets
{
    private readonly int _unit;
    private readonly Arbiter _arbiter;
    private readonly int[] _news;

    public Inlets(ServiceContext context)
    {
        _unit = context.Platform.DisplayUnit;
        _arbiter = context.Arbiter;
        _news = context.News;
        Ddp = new DdpService(context);
        ArtNet = new ArtNetService(context);
        Sacn = new SacnService(context);
    }

    public readonly DdpService Ddp;

    public readonly ArtNetService ArtNet;

    public readonly SacnService Sacn;

    /// <summary>Opens the readers, once the display is running. A sender is not disturbed unless their settings are new.</summary>
    /// <exception cref="DisplayException">There is no memory for so many universes.</exception>
    public void Configure(NetworkConfig config)
    {
        _arbiter.Allow(config.Inputs.Allow);
        int[] settings = new int[InputSettingsRecord.Numbers];
        settings[InputSettingsRecord.DdpFirstByte] = config.Ddp.StartChannel - 1;
        Write(config.ArtNet, settings, InputSettingsRecord.Artnet);
        Write(config.Sacn, settings, InputSettingsRecord.Sacn);
        settings[InputSettingsRecord.SacnSyncUniverse] = config.Sacn.SyncUniverse;
        settings[InputSettingsRecord.AllowedCount] = _arbiter.Allowed.Length;
        for (int i = 0; i < _arbiter.Allowed.Length; i++)
        {
            settings[InputSettingsRecord.Allowed + i] = _arbiter.Allowed[i];
        }

        if (Native.SetInputs(_unit, settings) < 0)
        {
            throw new DisplayException("There is no memory for so many universes. Use more channels in each, or DDP.");
        }
    }

    /// <summary>Acts on what the last wait has brought. True if a service may now have more to do.</summary>
    public bool Follow(long now)
    {
        int[] news = _news;
        var events = (InputEvent)news[NewsRecord.Events];
        if ((events & InputEvent.NewSender) != 0)
        {
            _arbiter.NoteOwner((Source)news[NewsRecord.Source], news[NewsRecord.Address], now);
        }

        if ((events & InputEvent.WholeFrame) != 0)
        {
            _arbiter.Show(now - news[NewsRecord.FrameAge]);
        }

        return events != InputEvent.WholeFrame && FollowRest(events);
    }

    private static void Write(UniverseConfig config, int[] settings, int at)
    {
        settings[at + UniverseRangeRecord.First] = config.FirstUniverse;
        settings[at + UniverseRangeRecord.Channels] = config.Enabled ? config.Channels : 0;
    }

    private bool FollowRest(InputEvent events)
    {
        if ((events & InputEvent.SenderLeft) != 0)
        {
            _arbiter.NoteSenderLeft();
        }

        for (int cause = 0; (events & InputEvent.Drops) != 0 && cause < Shared.DropCauses; cause++)
        {
            if (_news[NewsRecord.Drops + cause] != 0)
            {
                _arbiter.Drops.Count((Drop)cause, _news[NewsRecord.Drops + cause]);
            }
        }

        if ((events & InputEvent.SyncUniverse) != 0)
        {
            Sacn.FollowSyncUniverse(_news[NewsRecord.SyncUniverse]);
        }

        if ((events & InputEvent.Question) != 0)
        {
            int address = _news[NewsRecord.Question + QuestionRecord.Address];
            int port = _news[NewsRecord.Question + QuestionRecord.Port];
            if ((Source)_news[NewsRecord.Question + QuestionRecord.Source] == Source.Ddp)
            {
                Ddp.Answer(_news[NewsRecord.Question + QuestionRecord.Id], address, port);
            }
            else
            {
                ArtNet.Answer(address, port);
            }
        }

        return (events & (InputEvent.NewSender | InputEvent.Question)) != 0;
    }
}
