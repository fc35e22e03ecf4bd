using SkiaSharp;

namespace Hub75.Cli.Imaging;

internal static class ColorProfile
{
    private const float Tolerance = 0.02f;

    /// <summary>
    /// The colour space to decode into: sRGB, or none for a file that is all but sRGB already. Many editors label a PNG
    /// "gamma 2.2", and converting that would shift the values that its author chose for each LED.
    /// </summary>
    public static SKColorSpace? Target(SKCodec codec)
    {
        SKColorSpace? space = codec.Info.ColorSpace;
        bool nearlySrgb = space is not null
            && space.GetNumericalTransferFunction(out SKColorSpaceTransferFn curve)
            && Near(curve.Transform(0.5f), SKColorSpaceTransferFn.Srgb.Transform(0.5f))
            && space.ToColorSpaceXyz(out SKColorSpaceXyz gamut)
            && gamut.Values.Zip(SKColorSpaceXyz.Srgb.Values, Near).All(near => near);
        return nearlySrgb ? null : SKColorSpace.CreateSrgb();
    }

    private static bool Near(float a, float b) => Math.Abs(a - b) < Tolerance;
}
