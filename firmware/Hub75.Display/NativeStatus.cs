using Hub75.Interop;

namespace Hub75.Drawing;

/// <summary>Words for the native core's failures (status.h).</summary>
internal static class NativeStatus
{
    public static int Check(int result) => result >= 0 ? result : throw new DisplayException(Describe(result));

    /// <summary>Adds a last note on why DMA's position is not used (Doubt in scan_watch.h).</summary>
    public static string[] WithDoubt(string[] notes, int doubt)
    {
        string fault = (Doubt)doubt switch
        {
            Doubt.Outside => "lies outside its buffers",
            Doubt.Stuck => "does not move",
            Doubt.Backwards => "runs backwards",
            _ => "left its buffers",
        };
        string[] all = new string[notes.Length + 1];
        notes.CopyTo(all, 0);
        all[notes.Length] = "The position that DMA reports " + fault + ", so frames are timed by the clock instead. A stalled scan would go unnoticed.";
        return all;
    }

    private static string Describe(int status) => (Status)status switch
    {
        Status.BadArgument => "The native core refused a table or a size. Were the program and the nanoCLR image built from the same version?",
        Status.OutOfMemory => "There is not enough DMA memory for this wall.",
        Status.NotRunning => "The display is not running.",
        Status.Busy => "The display, or the I2S or LCD peripheral that it needs, is already in use.",
        Status.WrongChip => "The config's \"board\" has another chip than this one.",
        Status.PinUnavailable => "One of the config's pins is already taken, by PSRAM for example, or cannot be an output.",
        Status.Stalled => "The display's DMA stopped moving, so the panel has been turned off.",
        _ => "The chip's DMA could not be set up (status " + status + ").",
    };
}
