using Hub75.Drawing;
using Hub75.Runtime.Patterns;

namespace Hub75.Server.Output;

/// <summary>Lets patterns, which know nothing native, draw on a frame.</summary>
internal sealed class FrameCanvas : ICanvas
{
    public FrameCanvas(Frame frame)
    {
        Frame = frame;
    }

    public Frame Frame { get; }

    public int Width => Frame.Width;

    public int Height => Frame.Height;

    public void Fill(int x, int y, int width, int height, int rgb) => Frame.Fill(x, y, width, height, rgb);
}
