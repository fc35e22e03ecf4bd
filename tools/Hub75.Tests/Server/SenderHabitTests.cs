using Hub75.Interop;
using Hub75.NfTests;

namespace Hub75.Tests.Server;

/// <summary>A show from each program, numbered, skipped, ordered and synced as its source does it, on a clean network.</summary>
public sealed class SenderHabitTests
{
    private const int Ticks = 300;

    // The device learns a sender's habits from its first frames.
    private const int LearningTicks = 20;

    public enum Numbering
    {
        EachFrame,
        EachPacket,
        EachUniverse,

        /// <summary>WLED's one counter, which a second output moves on, and a DDP output cuts back.</summary>
        SharedWithAnotherOutput,
    }

    [Flags]
    public enum Habit
    {
        None = 0,
        Skips = 1,
        Syncs = 2,
        Shuffles = 4,
    }

    [Theory]
    [InlineData("xLights", "ddp", Numbering.EachPacket, Habit.Syncs)]
    [InlineData("xLights", "artnet", Numbering.EachUniverse, Habit.Skips)]
    [InlineData("xLights", "sacn", Numbering.EachUniverse, Habit.Skips | Habit.Syncs)]
    [InlineData("xLights in parallel", "sacn", Numbering.EachUniverse, Habit.Shuffles | Habit.Syncs)]
    [InlineData("FPP", "ddp", Numbering.EachPacket, Habit.Skips)]
    [InlineData("FPP", "artnet", Numbering.EachFrame, Habit.Skips | Habit.Syncs)]
    [InlineData("FPP", "sacn", Numbering.EachUniverse, Habit.Skips)]
    [InlineData("LedFx and HyperHDR", "ddp", Numbering.EachFrame, Habit.None)]
    [InlineData("LedFx", "artnet", Numbering.EachPacket, Habit.None)]
    [InlineData("Hyperion", "sacn", Numbering.EachFrame, Habit.None)]
    [InlineData("WLED", "ddp", Numbering.SharedWithAnotherOutput, Habit.None)]
    [InlineData("WLED", "artnet", Numbering.SharedWithAnotherOutput, Habit.None)]
    [InlineData("QLC+", "sacn", Numbering.EachUniverse, Habit.Shuffles)]
    [InlineData("QLC+", "artnet", Numbering.EachUniverse, Habit.Shuffles | Habit.Skips)]
    [InlineData("QLC+ on a small wall", "artnet", Numbering.EachUniverse, Habit.Shuffles, 32, 16)]
    [InlineData("QLC+ on a small wall", "artnet", Numbering.EachUniverse, Habit.Shuffles | Habit.Skips, 32, 16)]
    public void The_frames_that_were_sent_are_shown_and_no_others(string program, string protocol, Numbering numbering, Habit habits, int width = 64, int height = 32)
    {
        using var rig = new SteppedDevice(
            $$"""{ "panel": { "width": {{width}}, "height": {{height}} }, "display": { "depth": 1 }, "{{protocol}}": { "enabled": true } }""");
        var sender = new Sender(protocol, numbering, habits, width * height * 3);
        HashSet<string> sent = [];
        List<string> shown = [];
        long dropsWhileLearning = 0;
        rig.Device.Stage.Watcher = frame => shown.Add(Convert.ToBase64String(frame.Read()));
        for (int tick = 0; tick < Ticks; tick++)
        {
            if (tick == LearningTicks)
            {
                shown.Clear();
                dropsWhileLearning = Drops(rig);
            }

            sender.Tick(tick).ForEach(packet => rig.Send(Senders.PortOf(rig.Device, protocol), packet));
            sent.Add(sender.Picture);
            rig.Wait();
            rig.Wait(20);
        }

        rig.Wait(200);
        int mixed = shown.Count(frame => !sent.Contains(frame));
        int missing = sent.Skip(LearningTicks).Except(shown).Count();
        long drops = Drops(rig) - dropsWhileLearning;

        // With one number for a frame, a skipped universe looks just like a lost one. So a few frames are doubted when skipping begins.
        int doubted = numbering == Numbering.EachFrame && habits.HasFlag(Habit.Skips) ? 4 : 0;
        Assert.True(mixed == 0 && missing <= doubted && drops <= doubted, $"{program}: {mixed} mixed, {missing} missing, {drops} drops");
        Assert.True(shown[^1] == sender.Picture, "The last picture must stay.");
    }

    private static long Drops(SteppedDevice rig) => Enum.GetValues<Drop>().Sum(cause => rig.Device.Arbiter.Drops[cause]);

    private sealed class Sender(string protocol, Numbering numbering, Habit habits, int frameBytes)
    {
        private readonly Random _random = new(1);
        private readonly byte[][] _pieces = [.. new byte[frameBytes].Chunk(protocol == "ddp" ? 1440 : 510)];
        private readonly int[] _sentOf = new int[frameBytes];
        private int _packets;

        public string Picture => Convert.ToBase64String([.. _pieces.SelectMany(piece => piece)]);

        /// <summary>Everything changes in the first ticks and in the hundreds; otherwise about half does.</summary>
        public List<byte[]> Tick(int tick)
        {
            int[] changed = [.. Enumerable.Range(0, _pieces.Length).Where(_ => tick < 8 || tick / 100 == 1 || _random.Next(2) == 0)];
            Array.ForEach(changed, index => _random.NextBytes(_pieces[index]));
            int last = _pieces.Length - 1;
            int[] order = !habits.HasFlag(Habit.Skips) ? [.. Enumerable.Range(0, _pieces.Length)]
                : protocol == "ddp" && changed.Length > 0 ? [.. changed.Union([last])]
                : changed;
            if (habits.HasFlag(Habit.Shuffles))
            {
                _random.Shuffle(order);
            }

            List<byte[]> packets = [.. order.Select(index => Senders.Datagram(protocol, index, _pieces[index], Number(tick, index), index == last && !habits.HasFlag(Habit.Syncs)))];
            packets.AddRange(habits.HasFlag(Habit.Syncs) ? [protocol switch { "ddp" => Packets.Ddp(0x41, 0, [], 0x80), "artnet" => Packets.ArtNet(0x5200), _ => Packets.SacnSync(9) }] : []);
            return packets;
        }

        private int Number(int tick, int index) => (numbering, protocol) switch
        {
            (Numbering.EachFrame, "ddp") => (tick % 15) + 1,
            (Numbering.EachFrame, _) => (tick % 255) + 1,
            (Numbering.EachPacket, "ddp") => (_packets++ % 15) + 1,
            (Numbering.EachPacket, _) => _packets++,
            (Numbering.EachUniverse, _) => _sentOf[index]++,
            (_, "ddp") => _packets++ + (tick * 3),
            _ => (tick * 6 % 16) + 1,
        };
    }
}
