using System.Runtime.CompilerServices;

namespace Hub75.Interop
{
    /// <summary>
    /// The native entry points. native-interop/api/api.h describes those of the display, and ports/board.h, files.h, radio.h and slots.h the rest.
    /// A negative result is a failure.
    /// Keep this assembly to this one class of externs: any other method shifts the native method table.
    /// </summary>
    public static class Native
    {
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int Start(int unit, int[] plan);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int Stop(int unit);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int FreeDmaBytes(int unit);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int SetLevels(int unit, ushort[] curve, int[] levels);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int Show(int unit, byte[] frame, int format);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int MeanLight(int unit, byte[] frame, int format, ushort[] table);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int Fill(byte[] frame, int format, int first, int stride, int count, int rows, int rgb);

        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int Copy(byte[] frame, byte[] source, int[] area);

        /// <summary>Drives a free pin high without a glitch, to keep a panel dark until <see cref="Start"/>; or low, with 128 added to its number.</summary>
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int HoldDark(int oeGpio);

        /// <summary>Turns Wi-Fi power saving off. Fails until Wi-Fi has started.</summary>
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int KeepWifiAwake();

        /// <summary>Blanks the panel and restarts the board unless it is called again in time. Zero disarms it.</summary>
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int FeedWatchdog(int milliseconds);

        /// <summary>Why the chip last started: 0 power or reset button, 1 restart, 2 crash, 3 watchdog, 4 brown-out.</summary>
        [MethodImpl(MethodImplOptions.InternalCall)]
        public static extern int ResetReason();

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int StartSpwm(int unit, int[] plan);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int IsBusy(int unit);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int Hold(int unit, int buffer, int bytes);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int WriteHeld(byte[] handle, int to, byte[] bytes, int from, int count);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int Wait(int unit, int[] watches, int[] news, int milliseconds);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int ReadAsset(byte[] name, int from, byte[] buffer);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int LimitRadioPower(int dbm);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int RenewLease();

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int TakeWifiFailure();

        /// <summary>Which chip this is, numbered as Hub75.Config.Chip.</summary>
        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int Chip();

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int Draw(byte[] frame, int[] numbers, byte[] text);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int DecodeClip(int unit, int[] state, byte[] bytes, int from, int count);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int LookUp(byte[] name, int[] address);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int ReadStream(int unit, int socket, int format, int to, int count);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int WriteStream(int unit, int format, int to, byte[] bytes, int from, int count);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int StepFrame(int unit, int step);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int SetInputs(int unit, int[] settings);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int Divert(int unit, int source, int socket, int port);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int ReadDatagram(int socket, byte[] buffer, int[] origin);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int FileSystemBytes();

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int FileSize(byte[] name);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int OpenFile(byte[] name, int toWrite);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int ReadFile(int handle, int position, byte[] buffer, int count);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int AppendToFile(int handle, byte[] bytes, int from, int count);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int CloseFile(int handle);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int MoveFile(byte[] name, byte[] newName);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int DeleteFile(byte[] name);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int NextFileName(int first, byte[] buffer);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int OpenHotspot(byte[] name, byte[] password);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int CloseHotspot();

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int CountGuests();

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int JoinNetwork(byte[] name, byte[] password);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int LeaveNetwork();

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int ScanNetworks();

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int NextNetwork(byte[] name, int[] facts);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int SlotState();

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int SpareSlotBytes();

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int ReadStamp(int ofSpare, byte[] stamp);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int WriteSlot(int to, byte[] bytes, int from, int count);

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int InstallSlot();

        [MethodImpl(MethodImplOptions.InternalCall)]
        internal static extern int ConfirmSlot();
    }
}
