using Hub75.Desktop;

namespace Hub75.Interop;

/// <summary>The desktop's twin of the board's externs. As on nanoCLR, no two calls for one display overlap.</summary>
internal static class Native
{
    public static int Start(int unit, int[] plan)
    {
        lock (HostUnit.At(unit))
        {
            return HostUnit.At(unit).Changed(NativeLibraryCalls.Start(unit, plan, plan.Length));
        }
    }

    public static int StartSpwm(int unit, int[] plan)
    {
        lock (HostUnit.At(unit))
        {
            return Settled(unit, NativeLibraryCalls.StartSpwm(unit, plan, plan.Length));
        }
    }

    public static int IsBusy(int unit)
    {
        lock (HostUnit.At(unit))
        {
            return NativeLibraryCalls.IsBusy(unit);
        }
    }

    public static int Stop(int unit)
    {
        lock (HostUnit.At(unit))
        {
            return HostUnit.At(unit).Changed(NativeLibraryCalls.Stop(unit));
        }
    }

    public static int FreeDmaBytes(int unit)
    {
        lock (HostUnit.At(unit))
        {
            return NativeLibraryCalls.FreeDmaBytes(unit);
        }
    }

    public static int SetLevels(int unit, ushort[] curve, int[] levels)
    {
        lock (HostUnit.At(unit))
        {
            return NativeLibraryCalls.SetLevels(unit, curve, curve.Length, levels, levels.Length);
        }
    }

    public static int Show(int unit, byte[] frame, int format)
    {
        lock (HostUnit.At(unit))
        {
            HostUnit.At(unit).WaitsForUploads += format != (int)NativeFormat.Unchanged && NativeLibraryCalls.IsBusy(unit) > 0 ? 1 : 0;
            return Settled(unit, NativeLibraryCalls.Show(unit, frame, frame.Length, format));
        }
    }

    public static int MeanLight(int unit, byte[] frame, int format, ushort[] table)
    {
        lock (HostUnit.At(unit))
        {
            return NativeLibraryCalls.MeanLight(unit, frame, frame.Length, format, table, table.Length);
        }
    }

    public static int Hold(int unit, int buffer, int bytes)
    {
        lock (HostUnit.At(unit))
        {
            return NativeLibraryCalls.Hold(unit, buffer, bytes);
        }
    }

    public static int SetInputs(int unit, int[] settings)
    {
        lock (HostUnit.At(unit))
        {
            return NativeLibraryCalls.SetInputs(unit, settings, settings.Length);
        }
    }

    public static int StepFrame(int unit, int step)
    {
        lock (HostUnit.At(unit))
        {
            return NativeLibraryCalls.StepFrame(unit, step);
        }
    }

    public static int Divert(int unit, int source, int socket, int port) => NativeLibraryCalls.Divert(unit, source, socket, port);

    public static int ReadStream(int unit, int socket, int format, int to, int count) => NativeLibraryCalls.ReadStream(unit, socket, format, to, count);

    public static int WriteStream(int unit, int format, int to, byte[] bytes, int from, int count) =>
        NativeLibraryCalls.WriteStream(unit, format, to, bytes, bytes.Length, from, count);

    public static int ReadDatagram(int socket, byte[] buffer, int[] origin) => NativeLibraryCalls.ReadDatagram(socket, buffer, buffer.Length, origin, origin.Length);

    public static int WriteHeld(byte[] handle, int to, byte[] bytes, int from, int count) =>
        NativeLibraryCalls.WriteHeld(handle, handle.Length, to, bytes, bytes.Length, from, count);

    public static int Wait(int unit, int[] watches, int[] news, int milliseconds) => NativeLibraryCalls.Wait(unit, watches, watches.Length, news, news.Length, milliseconds);

    public static int ReadAsset(byte[] name, int from, byte[] buffer) => NativeLibraryCalls.ReadAsset(name, name.Length, from, buffer, buffer.Length);

    public static int Fill(byte[] frame, int format, int first, int stride, int count, int rows, int rgb) =>
        NativeLibraryCalls.Fill(frame, frame.Length, format, first, stride, count, rows, rgb);

    public static int Copy(byte[] frame, byte[] source, int[] area) =>
        NativeLibraryCalls.Copy(frame, frame.Length, source, source.Length, area, area.Length);

    public static int Draw(byte[] frame, int[] numbers, byte[] text) => NativeLibraryCalls.Draw(frame, frame.Length, numbers, numbers.Length, text, text.Length);

    public static int DecodeClip(int unit, int[] state, byte[] bytes, int from, int count) =>
        NativeLibraryCalls.DecodeClip(unit, state, state.Length, bytes, bytes.Length, from, count);

    /// <summary>The simulator stays on loopback, so it knows one name.</summary>
    public static int LookUp(byte[] name, int[] address)
    {
        address[0] = 0x7F000001;
        return System.Text.Ascii.EqualsIgnoreCase(name, "localhost") ? (int)Status.Ok : (int)Status.BadArgument;
    }

    // What a board would go on to do beside the program, such as an upload, is done before the call returns, unless a test says when.
    private static int Settled(int unit, int result)
    {
        if (!HostUnit.At(unit).UploadsTakeTime)
        {
            _ = NativeLibraryCalls.Settle(unit);
        }

        return HostUnit.At(unit).Changed(result);
    }
}
