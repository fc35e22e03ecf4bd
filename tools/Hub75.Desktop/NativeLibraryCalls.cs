using System.Runtime.InteropServices;

namespace Hub75.Desktop;

/// <summary>The native library's exports: api/api.h and desktop/host_api.cpp.</summary>
internal static class NativeLibraryCalls
{
    public const string Name = "hub75native";

    [DllImport(Name, EntryPoint = "hub75_start")]
    public static extern int Start(int unit, int[] plan, int planLength);

    [DllImport(Name, EntryPoint = "hub75_start_spwm")]
    public static extern int StartSpwm(int unit, int[] plan, int planLength);

    [DllImport(Name, EntryPoint = "hub75_is_busy")]
    public static extern int IsBusy(int unit);

    [DllImport(Name, EntryPoint = "hub75_stop")]
    public static extern int Stop(int unit);

    [DllImport(Name, EntryPoint = "hub75_free_dma_bytes")]
    public static extern int FreeDmaBytes(int unit);

    [DllImport(Name, EntryPoint = "hub75_set_levels")]
    public static extern int SetLevels(int unit, ushort[] curve, int curveLength, int[] levels, int levelsLength);

    [DllImport(Name, EntryPoint = "hub75_show")]
    public static extern int Show(int unit, byte[] frame, int frameLength, int format);

    [DllImport(Name, EntryPoint = "hub75_mean_light")]
    public static extern int MeanLight(int unit, byte[] frame, int frameLength, int format, ushort[] table, int tableLength);

    [DllImport(Name, EntryPoint = "hub75_fill")]
    public static extern int Fill([In, Out] byte[] frame, int frameLength, int format, int first, int stride, int count, int rows, int rgb);

    [DllImport(Name, EntryPoint = "hub75_copy")]
    public static extern int Copy([In, Out] byte[] frame, int frameLength, byte[] source, int sourceLength, int[] area, int areaLength);

    [DllImport(Name, EntryPoint = "hub75_draw")]
    public static extern int Draw([In, Out] byte[] frame, int frameLength, int[] numbers, int numbersLength, byte[] text, int textLength);

    [DllImport(Name, EntryPoint = "hub75_decode_clip")]
    public static extern int DecodeClip(int unit, [In, Out] int[] state, int stateLength, byte[] bytes, int bytesLength, int from, int count);

    [DllImport(Name, EntryPoint = "hub75_hold")]
    public static extern int Hold(int unit, int buffer, int bytes);

    [DllImport(Name, EntryPoint = "hub75_set_inputs")]
    public static extern int SetInputs(int unit, int[] settings, int settingsLength);

    [DllImport(Name, EntryPoint = "hub75_step_frame")]
    public static extern int StepFrame(int unit, int step);

    [DllImport(Name, EntryPoint = "hub75_divert")]
    public static extern int Divert(int unit, int source, int socket, int port);

    [DllImport(Name, EntryPoint = "hub75_read_stream")]
    public static extern int ReadStream(int unit, int socket, int format, int to, int count);

    [DllImport(Name, EntryPoint = "hub75_write_stream")]
    public static extern int WriteStream(int unit, int format, int to, byte[] bytes, int bytesLength, int from, int count);

    [DllImport(Name, EntryPoint = "hub75_read_datagram")]
    public static extern int ReadDatagram(int socket, [Out] byte[] buffer, int bufferLength, [Out] int[] origin, int originLength);

    [DllImport(Name, EntryPoint = "hub75_write_held")]
    public static extern int WriteHeld(byte[] handle, int handleLength, int to, byte[] bytes, int bytesLength, int from, int count);

    [DllImport(Name, EntryPoint = "hub75_wait")]
    public static extern int Wait(int unit, [In, Out] int[] watches, int watchesLength, [Out] int[] news, int newsLength, int milliseconds);

    [DllImport(Name, EntryPoint = "hub75_read_asset")]
    public static extern int ReadAsset(byte[] name, int nameLength, int from, [Out] byte[] buffer, int bufferLength);

    [DllImport(Name, EntryPoint = "hub75_host_limit_dma")]
    public static extern int LimitDma(int unit, int bytes);

    [DllImport(Name, EntryPoint = "hub75_host_hide_position")]
    public static extern int HidePosition(int unit, int hidden);

    [DllImport(Name, EntryPoint = "hub75_host_set_clock")]
    public static extern int SetClock(int unit, long milliseconds);

    [DllImport(Name, EntryPoint = "hub75_host_deliver")]
    public static extern int Deliver(int unit, int source, byte[] bytes, int length, int address, int port);

    [DllImport(Name, EntryPoint = "hub75_host_settle")]
    public static extern int Settle(int unit);

    [DllImport(Name, EntryPoint = "hub75_host_capture")]
    public static extern int Capture(int unit, out CaptureHeader header);

    [DllImport(Name, EntryPoint = "hub75_host_read")]
    public static extern int Read(int unit, [Out] ushort[] startUp, int startUpLength, [Out] ushort[] cycle, int cycleLength, [Out] ushort[] upload, int uploadLength);

    [StructLayout(LayoutKind.Sequential)]
    public struct CaptureHeader
    {
        public double ClockHz;
        public int ClockFalling;
        public int StartUpLength;
        public int CycleLength;
        public int UploadLength;
    }
}
