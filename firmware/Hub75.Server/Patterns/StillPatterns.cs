using Hub75.Drawing;

namespace Hub75.Server.Patterns;

/// <summary>The test pictures that do not move.</summary>
internal static class StillPatterns
{
    public const string Names = "red green blue white black ramp grid corners card wiring";

    private const int GridPitch = 8;

    /// <summary>Draws one of <see cref="Names"/> on a black canvas.</summary>
    public static void Draw(string name, Frame canvas)
    {
        switch (name)
        {
            case "ramp":
                Ramp(canvas);
                break;
            case "grid":
                Grid(canvas);
                break;
            case "corners":
                Corners(canvas);
                break;
            case "card":
                Card(canvas);
                break;
            case "wiring":
                Wiring(canvas);
                break;
            default:
                canvas.Fill(0, 0, canvas.Width, canvas.Height, Solid(name));
                break;
        }
    }

    private static int Solid(string name) =>
        name switch { "red" => Colors.Red, "green" => Colors.Green, "blue" => Colors.Blue, "white" => Colors.White, _ => Colors.Black };

    // Bands of red, green, blue and white, each from black at the left to full at the right.
    private static void Ramp(Frame canvas)
    {
        const int Bands = 4;
        for (int band = 0; band < Bands; band++)
        {
            int top = band * canvas.Height / Bands;
            int height = ((band + 1) * canvas.Height / Bands) - top;
            canvas.Fill(0, top, canvas.Width, height, Colors.Primary(band) | Colors.FadesToLeft);
        }
    }

    // Bands of white and of three greys, to judge a cast by. Each crosses the wall, so that neighbouring panels can be compared.
    private static void Card(Frame canvas)
    {
        const int Bands = 4;
        for (int band = 0; band < Bands; band++)
        {
            int top = band * canvas.Height / Bands;
            canvas.Fill(0, top, canvas.Width, canvas.Height - top, band == 0 ? Colors.White : (Bands - band) * 0x404040);
        }
    }

    private static void Grid(Frame canvas)
    {
        for (int x = GridPitch; x < canvas.Width; x += GridPitch)
        {
            canvas.Fill(x, 0, 1, canvas.Height, Colors.Green);
        }

        for (int y = GridPitch; y < canvas.Height; y += GridPitch)
        {
            canvas.Fill(0, y, canvas.Width, 1, Colors.Red);
        }

        canvas.Fill(0, 0, canvas.Width, 1, Colors.White);
        canvas.Fill(0, canvas.Height - 1, canvas.Width, 1, Colors.White);
        canvas.Fill(0, 0, 1, canvas.Height, Colors.White);
        canvas.Fill(canvas.Width - 1, 0, 1, canvas.Height, Colors.White);
    }

    // A wrong wiring or layout breaks the frame or the line. The letters show the colours' order, and which way is up.
    private static void Wiring(Frame canvas)
    {
        canvas.DrawLine(0, 0, canvas.Width - 1, canvas.Height - 1, Colors.Red | Colors.Green);
        canvas.DrawRectangle(0, 0, canvas.Width, canvas.Height, Colors.White);
        int scale = canvas.Width / 32 < canvas.Height / 16 ? canvas.Width / 32 : canvas.Height / 16;
        var font = new Font("6x10", scale < 1 ? 1 : scale);
        for (int letter = 0; letter < 3; letter++)
        {
            int x = (canvas.Width + (((2 * letter) - 3) * font.CharWidth)) / 2;
            canvas.DrawText("RGB".Substring(letter, 1), font, x, (canvas.Height - font.Height) / 2, Colors.Primary(letter));
        }
    }

    // Red, green, blue and white squares, in reading order.
    private static void Corners(Frame canvas)
    {
        int side = ((canvas.Width < canvas.Height ? canvas.Width : canvas.Height) + 3) / 4;
        for (int corner = 0; corner < 4; corner++)
        {
            canvas.Fill(corner % 2 * (canvas.Width - side), corner / 2 * (canvas.Height - side), side, side, Colors.Primary(corner));
        }
    }
}
