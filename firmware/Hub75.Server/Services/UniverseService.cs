using System.Collections;
using Hub75.Config;
using Hub75.Interop;
using Hub75.Server.Control;

namespace Hub75.Server.Services;

/// <summary>A protocol that cuts the frame into DMX universes.</summary>
internal abstract class UniverseService : DatagramService
{
    protected UniverseService(ServiceContext context, string section, Source inlet)
        : base(context, section, inlet)
    {
    }

    protected UniverseConfig Settings = new();

    protected int Universes;

    public override void ListProblems(ArrayList problems)
    {
        int index = Context.News[NewsRecord.MisfitIndex];
        int channels = Context.News[NewsRecord.MisfitChannels];
        if (channels != 0 && Context.Arbiter.Sending(Context.Platform.Milliseconds) == Slot.Inlet)
        {
            problems.Add(Slot.Section + ".channels is " + Settings.Channels.ToString() + ", but universe " + (Settings.FirstUniverse + index).ToString()
                + (index == Universes - 1
                    ? " has data past the wall's last pixel. Check the sender's size, and whether it uses fewer channels of each universe."
                    : " has " + channels.ToString() + " channels. Set both to what the sender puts in each universe."));
        }
    }

    protected int UniversesFor(UniverseConfig settings) => ((Context.Arbiter.Sink.PixelCount * 3) + settings.Channels - 1) / settings.Channels;

    protected override void ReportSettings(JsonReply status) =>
        status.Number("firstUniverse", Settings.FirstUniverse).Number("universes", Universes).Number("channels", Settings.Channels);
}
