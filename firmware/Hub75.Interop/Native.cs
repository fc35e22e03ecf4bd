using System.Runtime.CompilerServices;

namespace Hub75.Interop
{
    /// <summary>
    /// The native core's entry points; native-interop/core/api.h describes each. A negative result is a status code.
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
    }
}
