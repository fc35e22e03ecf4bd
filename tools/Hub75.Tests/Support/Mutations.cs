using System.Globalization;
using System.Text;

namespace Hub75.Tests.Support;

/// <summary>Seeded damage to text files, for fuzzing their readers.</summary>
internal static class Mutations
{
    /// <summary>HUB75_FUZZ_ROUNDS makes a run longer.</summary>
    public static int Rounds(int quick) =>
        Environment.GetEnvironmentVariable("HUB75_FUZZ_ROUNDS") is { } rounds ? int.Parse(rounds, CultureInfo.InvariantCulture) : quick;

    /// <summary>Runs a check on damaged copies of the samples, and shows the one that fails it.</summary>
    public static void Check(string[] samples, string[] pieces, int quickRounds, Action<byte[]> check)
    {
        string[] numbers = ["0", "-1", "1", "2", "3", "8", "31", "64", "90", "255", "512", "16383", "65536", "2147483647", "-2147483648", "99999999999", "1e999", "0.5"];
        for (int round = 0, rounds = Rounds(quickRounds); round < rounds; round++)
        {
            var random = new Random(round);
            List<byte> file = [.. Encoding.UTF8.GetBytes(samples[round % samples.Length])];
            for (int edits = random.Next(1, 4); edits > 0 && file.Count > 0; edits--)
            {
                int at = random.Next(file.Count);
                int length = Math.Min(random.Next(1, 40), file.Count - at);
                int digit = file.FindIndex(at, next => char.IsAsciiDigit((char)next));
                switch (random.Next(8))
                {
                    case 0: file[at] = (byte)random.Next(256); break;
                    case 1: file.RemoveRange(at, random.Next(8) == 0 ? file.Count - at : length); break;
                    case 2: file.InsertRange(random.Next(file.Count), file.GetRange(at, length)); break;
                    case > 4 when digit >= 0:
                        file.RemoveRange(digit, file.Skip(digit).TakeWhile(next => char.IsAsciiDigit((char)next)).Count());
                        file.InsertRange(digit, Encoding.UTF8.GetBytes(numbers[random.Next(numbers.Length)]));
                        break;
                    default: file.InsertRange(at, Encoding.UTF8.GetBytes(pieces[random.Next(pieces.Length)])); break;
                }
            }

            if (Record.Exception(() => check([.. file])) is { } failure)
            {
                Assert.Fail($"Round {round}: {failure}\n{Encoding.UTF8.GetString([.. file])}");
            }
        }
    }
}
