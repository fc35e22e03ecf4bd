using System;
using System.Threading;
using Hub75.Config;
using Hub75.Drawing;

namespace Hub75.Sample;

/// <summary>A square that bounces around one 64x32 panel, drawn with the display library and no network.</summary>
public static class Program
{
    private const int Side = 6;
    private const int Orange = 0xFF8000;
    private const int NightBlue = 0x000030;
    private const int FrameMilliseconds = 30;

    // The same text as hub75.json.
    private const string Settings = @"{
        ""board"": ""esp32-devkit"",
        ""panel"": { ""width"": 64, ""height"": 32 },
        ""display"": { ""brightness"": 64 }
    }";

    public static void Main()
    {
        ConfigResult result = ConfigReader.Read(Settings);
        foreach (ConfigProblem problem in result.Problems)
        {
            Console.WriteLine(problem.ToString());
        }

        if (result.Config != null)
        {
            using LedDisplay display = LedDisplay.Start(result.Config);
            Animate(display);
        }
    }

    private static void Animate(LedDisplay display)
    {
        for (int step = 0; ; step = (step + 1) & int.MaxValue)
        {
            display.Fill(NightBlue);
            display.Fill(Bounce(step, display.Width - Side), Bounce(step, display.Height - Side), Side, Side, Orange);
            display.Show();
            Thread.Sleep(FrameMilliseconds);
        }
    }

    /// <summary>Counts from 0 up to <paramref name="most"/> and back down as <paramref name="step"/> grows.</summary>
    private static int Bounce(int step, int most)
    {
        int along = step % (2 * most);
        return along <= most ? along : (2 * most) - along;
    }
}
