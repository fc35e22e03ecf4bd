using System.Text;
using Hub75.Cli.Flashing.Wire;

namespace Hub75.Tests.Flashing;

/// <summary>
/// nanoCLR behind a serial port, after nf-interpreter's WireProtocol.h, WireProtocol_MonitorCommands.h and Debugger.cpp.
/// No time passes in it: a read that finds nothing has timed out.
/// </summary>
internal sealed class FakeBoard : ISerialPort
{
    private const uint Reply = 0x8003;
    private const int DriverBuffer = 256;

    private readonly List<byte> _output = [];
    private int _baud;

    public int Baud { get; set; } = 921_600;

    public string Target { get; set; } = "ESP32_REV3";

    public (int Address, int Bytes) Deploy { get; set; } = (0x1E0000, 0x1C0000);

    public (int Address, int Bytes) FileSystem { get; set; } = (0x3C0000, 0x40000);

    public bool HasClr { get; set; } = true;

    public bool IsInBootLoader { get; set; }

    /// <summary>What the ROM prints after a reset, at 115200 baud.</summary>
    public string RomText { get; set; } = "";

    public string StartLog { get; set; } = "Hub75Firmware is starting after a requested restart.\r\nRunning the stored config.\r\nThe network is down.\r\nAddress: 192.0.2.7\r\n";

    public bool IsFull { get; set; }

    /// <summary>Is given each request's command and payload. If true, the request is carried out and its reply lost.</summary>
    public Func<int, byte[], bool> LosesReply { get; set; } = (_, _) => false;

    /// <summary>Is asked for each reply. If not null, a packet of the log gets between its parts, in this order of 0 to 3: its header and payload, and the log's.</summary>
    public Func<int[]> MixesReply { get; set; } = () => null;

    /// <summary>How many bytes a read gives at most.</summary>
    public int ReadBytes { get; set; } = int.MaxValue;

    public Dictionary<string, byte[]> Files { get; } = [];

    /// <summary>By DeviceConfigurationOption. The interface's block ends in AutomaticDNS and StartupAddressMode.</summary>
    public Dictionary<int, byte[]> Settings { get; } = new() { [1] = [.. "CN1\0"u8, .. new byte[111], 1, 1], [2] = [.. "WN1\0"u8, .. new byte[104]] };

    public bool IsHeld { get; private set; }

    public int Restarts { get; private set; }

    public int Writes { get; private set; }

    public void Print(string text) => _output.AddRange(Encoding.Latin1.GetBytes(text));

    public void SetBaud(int baud) => _baud = baud;

    public byte[] Read(TimeSpan patience)
    {
        byte[] bytes = [.. _output.Take(ReadBytes)];
        _output.RemoveRange(0, bytes.Length);
        return bytes;
    }

    public void ResetBoard()
    {
        IsInBootLoader = IsHeld = false;
        Print(_baud == 115_200 ? RomText : "");
    }

    public void Dispose() => _output.Clear();

    public void Write(byte[] bytes)
    {
        if (!HasClr || IsInBootLoader || _baud != Baud)
        {
            return;
        }

        (int command, byte[] payload) = (BitConverter.ToInt32(bytes, 16), bytes[32..]);
        Assert.Equal("NFPKTV1\0"u8.ToArray(), bytes[..8]);
        Assert.Equal(payload.Length, BitConverter.ToInt32(bytes, 28));
        Assert.InRange(bytes.Length, 32, DriverBuffer);

        // A running program's log comes between the replies, as text and as Monitor_Message.
        if (!IsHeld)
        {
            Print("NFP noise\r\n");
            Send(1, 0, 0x2001, "A line of the log\r\n"u8.ToArray());
        }

        byte[] reply = Answer(command, payload);
        if (!LosesReply(command, payload))
        {
            byte[] line = "Loading Deployment Assemblies.\r\n"u8.ToArray();
            byte[][] parts = [Header(command, BitConverter.ToUInt16(bytes, 20), Reply, reply), reply, Header(1, 0, 0x2001, line), line];
            _output.AddRange((MixesReply() ?? [0, 1]).SelectMany(part => parts[part]));
        }

        if (command == 7)
        {
            Reboot(payload[0]);
        }
    }

    private static byte[] Words(params int[] words) => [.. words.SelectMany(BitConverter.GetBytes)];

    private static byte[] Header(int command, ushort answers, uint flags, byte[] payload) =>
        [.. "NFPKTV1\0"u8, .. Words(0, 0, command, answers << 16, (int)flags, payload.Length)];

    private byte[] Answer(int command, byte[] payload) => command switch
    {
        0 => Words(0x10000, 0x100),
        7 => [],
        0x0C => Words(0x10000, 1, 0x1D0000, 0x20, Deploy.Address, 1, Deploy.Bytes, 0x850, FileSystem.Address, 1, FileSystem.Bytes, 0x30),
        0x0F => Settings[payload[0]],
        0x10 => Words(StoreSettings(payload)),
        0x11 => Words(StoreFile(payload)),
        0x20 => [.. new byte[8 + 8 + 128], .. Encoding.ASCII.GetBytes(Target.PadRight(32, '\0')), .. new byte[32 + 128]],
        0x20001 => Words(IsHeld ? unchecked((int)0xC0000000) : 0x40000400),
        _ => throw new NotSupportedException($"Command {command}"),
    };

    private void Reboot(int flags)
    {
        IsHeld = flags == (2 | 4);
        Send(0, 0, 0x2001, []);
        if (!IsHeld)
        {
            Assert.Equal(0, flags);
            Restarts++;
            Print($"\xF8\x80\n\0\xFE{StartLog}");
        }
    }

    // It reports success for what a full flash has not kept, as nanoCLR does.
    private int StoreSettings(byte[] payload)
    {
        NoteWrite();
        Assert.Equal(Words(0, payload.Length - 20, 0, 1), payload[4..20]);
        Settings[payload[0]] = IsFull ? Settings[payload[0]] : payload[20..];
        return 0;
    }

    private int StoreFile(byte[] payload)
    {
        NoteWrite();
        int nameLength = BitConverter.ToInt32(payload, 4);
        (string name, byte[] data) = (Encoding.ASCII.GetString(payload, 16, nameLength), payload[(16 + nameLength)..]);
        Assert.Equal(data.Length, BitConverter.ToInt32(payload, 8));
        if (payload[0] == 2)
        {
            return Files.Remove(name) ? 1 : 0x20;
        }

        Files[name] = payload[0] == 1 ? data : [.. Files[name], .. data];
        return IsFull ? 0x10 : 1;
    }

    private void NoteWrite()
    {
        Assert.True(IsHeld, "The program must be stopped first.");
        Writes++;
    }

    private void Send(int command, ushort answers, uint flags, byte[] payload) => _output.AddRange([.. Header(command, answers, flags, payload), .. payload]);
}
