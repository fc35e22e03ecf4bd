using System.Globalization;

namespace Hub75.Tests.Simulator;

/// <summary>Reads any dump of one-bit wires as IEEE 1364 defines it, with none of the writer's code.</summary>
internal sealed class VcdFile
{
    public VcdFile(string text)
    {
        var tokens = new Queue<string>(text.Split((char[])null, StringSplitOptions.RemoveEmptyEntries));
        var wireOf = new Dictionary<string, int>();
        int levels = 0;
        while (tokens.TryDequeue(out string token))
        {
            if (token[0] == '#')
            {
                long time = long.Parse(token[1..], CultureInfo.InvariantCulture);
                Assert.True(Moments.Count == 0 ? time == 0 : time > Moments[^1].Time, $"Time goes to {time}.");
                Moments.Add((time, levels));
            }
            else if (token[0] is '0' or '1')
            {
                int bit = 1 << wireOf[token[1..]];
                levels = token[0] == '1' ? levels | bit : levels & ~bit;
                Moments[^1] = (Moments[^1].Time, levels);
                WiresSetAtStart |= Moments.Count == 1 ? bit : 0;
            }
            else if (token is not ("$dumpvars" or "$end"))
            {
                Declare(token, tokens, wireOf);
            }
        }
    }

    public List<string> Wires { get; } = [];

    public int WiresSetAtStart { get; }

    public double TickSeconds { get; private set; }

    /// <summary>Each timestamp, and the wires' levels from then on: bit n is the nth wire declared.</summary>
    public List<(long Time, int Levels)> Moments { get; } = [];

    public double Seconds => Moments[^1].Time * TickSeconds;

    public int Bit(string wire) => 1 << Wires.IndexOf(wire);

    /// <summary>The time for which the levels meet a condition.</summary>
    public double SecondsWith(Func<int, bool> condition) =>
        Moments.Zip(Moments.Skip(1)).Where(span => condition(span.First.Levels)).Sum(span => span.Second.Time - span.First.Time) * TickSeconds;

    /// <summary>The moments at which CLK rises, or falls, with the other wires that change in the same instant.</summary>
    public IEnumerable<(long Time, int Levels, int AlsoChanging)> Edges(bool rising) =>
        from pair in Moments.Zip(Moments.Skip(1))
        let changes = pair.First.Levels ^ pair.Second.Levels
        where (changes & Bit("CLK")) != 0 && (pair.Second.Levels & Bit("CLK")) != 0 == rising
        select (pair.Second.Time, pair.Second.Levels, changes & ~Bit("CLK"));

    private void Declare(string keyword, Queue<string> tokens, Dictionary<string, int> wireOf)
    {
        Assert.StartsWith("$", keyword);
        var words = new List<string>();
        for (string word = tokens.Dequeue(); word != "$end"; word = tokens.Dequeue())
        {
            words.Add(word);
        }

        if (keyword == "$var")
        {
            Assert.Equal(["wire", "1"], words[..2]);
            wireOf.Add(words[2], Wires.Count);
            Wires.Add(words[3]);
        }
        else if (keyword == "$timescale")
        {
            Assert.Contains(words[0], new[] { "1", "10", "100" });
            TickSeconds = int.Parse(words[0], CultureInfo.InvariantCulture) * Math.Pow(1000, -Array.IndexOf(["s", "ms", "us", "ns", "ps", "fs"], words[1]));
        }
    }
}
