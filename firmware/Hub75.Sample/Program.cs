using System;
using System.Threading;
using Hub75.Config;
using Hub75.Drawing;

namespace Hub75.Sample;

/// <summary>A clock on one 64x32 panel, drawn with the display library alone.</summary>
public static class Program
{
    private const int HoursAheadOfUtc = 0;
    private const int Orange = 0xFF8000;
    private const int Grey = 0x606060;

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
            var large = new Font("6x10", 2);
            var small = new Font("4x6");
            while (true)
            {
                Draw(display, large, small, DateTime.UtcNow.AddHours(HoursAheadOfUtc));
                Thread.Sleep(1000 - DateTime.UtcNow.Millisecond);
            }
        }
    }

    private static void Draw(LedDisplay display, Font large, Font small, DateTime now)
    {
        // nanoCLR sets its clock once it has joined a network. Until then only the seconds' bar moves.
        bool isKnown = now.Year >= 2025;
        display.Clear();
        DrawCentred(display, isKnown ? now.ToString("HH:mm") : "--:--", large, 1, Orange);
        DrawCentred(display, isKnown ? now.ToString("yyyy-MM-dd") : "no time yet", small, 20, Grey);
        display.DrawRectangle(1, 28, 62, 3, Grey);
        display.DrawLine(2, 29, 2 + now.Second, 29, Orange);
        display.Show();
    }

    private static void DrawCentred(LedDisplay display, string text, Font font, int y, int rgb) =>
        display.DrawText(text, font, (display.Width - font.MeasureText(text)) / 2, y, rgb);
}
