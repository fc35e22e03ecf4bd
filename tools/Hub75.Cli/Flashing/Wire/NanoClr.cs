using System.Buffers.Binary;
using System.Text;

namespace Hub75.Cli.Flashing.Wire;

/// <summary>A part of the flash, as the board's partition table has it.</summary>
internal sealed record FlashRegion(int Address, int Bytes);

/// <summary>The board's partitions for a program that is not inside the image, and for its files.</summary>
internal sealed record FlashMap(FlashRegion? Program, FlashRegion? Files);

/// <summary>The kinds of network settings that nanoCLR stores.</summary>
internal enum SettingsKind
{
    Interface = 1,
    Wifi = 2,
}

/// <summary>What can be asked of a running nanoCLR. The layouts are those of nf-interpreter's WireProtocol_MonitorCommands.h.</summary>
internal sealed class NanoClr(WireLink link)
{
    // nanoCLR's UART and USB drivers both have room for this much while its task is busy. More is lost.
    private const int MostPacketBytes = 256;
    private const int MostTries = 5;

    private const int FromHost = 0x10002;
    private const int StopIfStarting = 1;
    private const int RebootChip = 0;
    private const int RebootClrAndWait = 2 | 4;
    private const int Stopped = unchecked((int)0x80000000);
    private const int ProgramHasStarted = 0x400;
    private const int SendNoLog = 0x10000;
    private const int ProgramUsage = 0x50;
    private const int FilesUsage = 0x30;
    private const int TargetNameAt = 144;
    private const int TargetNameBytes = 32;
    private const int StorageHeaderBytes = 16;
    private const int StorageSuccess = 1;

    private static readonly TimeSpan PingPatience = TimeSpan.FromMilliseconds(300);
    private static readonly TimeSpan ShortPatience = TimeSpan.FromSeconds(1);

    // After lost bytes nanoCLR waits 5 s for the rest, and would fill the gap with whatever came next.
    private static readonly TimeSpan LongPatience = TimeSpan.FromSeconds(6);

    private enum Storage
    {
        Write = 1,
        Delete = 2,
        Append = 3,
    }

    /// <summary>A program that has not started yet is kept from starting, until <see cref="Restart"/>.</summary>
    public bool Answers() => link.Ask(WireCommand.Ping, WirePacket.Words(FromHost, StopIfStarting), PingPatience) is { IsSuccess: true };

    /// <summary>The preset that the image was built with.</summary>
    public string Target() =>
        Encoding.ASCII.GetString(Read(WireCommand.TargetInfo, [], TargetNameAt + TargetNameBytes), TargetNameAt, TargetNameBytes).Split('\0')[0];

    public FlashMap Map()
    {
        byte[][] regions = [.. Read(WireCommand.FlashSectorMap, [], 0).Chunk(4 * sizeof(int)).Where(region => region.Length == 4 * sizeof(int))];
        FlashRegion? Find(int usage) =>
            regions.Where(region => (byte)Word(region, 3) == usage).Select(region => new FlashRegion(Word(region, 0), Word(region, 1) * Word(region, 2))).FirstOrDefault();

        return new(Find(ProgramUsage), Find(FilesUsage));
    }

    /// <summary>
    /// Starts nanoCLR again and keeps it from running the program. That turns the display off and closes the sockets, which
    /// frees the memory that writing needs; a pause would do neither. Its log is silenced, as that can spoil a reply.
    /// </summary>
    public void StopProgram()
    {
        for (int tries = 0; tries < MostTries; tries++)
        {
            if ((Word(Read(WireCommand.ChangeConditions, WirePacket.Words(SendNoLog, 0), sizeof(int)), 0) & (Stopped | ProgramHasStarted)) == Stopped)
            {
                return;
            }

            // Nothing is sent until it announces itself, since it frees what handles packets on the way.
            link.Send(WireCommand.Reboot, WirePacket.Words(RebootClrAndWait));
            link.WaitFor(packet => packet is { Command: WireCommand.Ping, IsReply: false }, LongPatience);
            Answers();
        }

        throw new CommandException("nanoCLR answers, but does not stop its program. Press the board's reset button, and try again.");
    }

    public void WriteFile(string path, byte[] contents)
    {
        byte[][] parts = [.. contents.Chunk(MostPacketBytes - WirePacket.HeaderBytes - StorageHeaderBytes - path.Length).DefaultIfEmpty([])];
        int offset = 0;
        foreach (byte[] part in parts)
        {
            if (!Store(offset == 0 ? Storage.Write : Storage.Append, path, offset, part))
            {
                throw new CommandException($"The board could not write {path}. Its flash may be full: delete stored pictures with 'hub75 content'.");
            }

            offset += part.Length;
        }
    }

    public void DeleteFileIfThere(string path) => Store(Storage.Delete, path, 0, []);

    public byte[] ReadSettings(SettingsKind kind) => Read(WireCommand.QueryConfiguration, WirePacket.Words((int)kind, 0), 1);

    /// <summary>nanoCLR reports success before the flash has the bytes, so they are read back.</summary>
    public void WriteSettings(SettingsKind kind, byte[] block)
    {
        const int IsLastPart = 1;
        Change(WireCommand.UpdateConfiguration, [.. WirePacket.Words((int)kind, 0, block.Length, 0, IsLastPart), .. block]);
        if (!ReadSettings(kind).SequenceEqual(block))
        {
            throw new CommandException("The board did not keep the network's settings. Its flash may be full: delete stored pictures with 'hub75 content'.");
        }
    }

    /// <summary>Restarts the whole chip. It goes out even after Ctrl+C, since a stopped board would stay dark.</summary>
    public void Restart()
    {
        link.ForgetLines();
        link.Send(WireCommand.Reboot, WirePacket.Words(RebootChip));
    }

    /// <summary>Whether nanoCLR has taken the latest <see cref="Restart"/>.</summary>
    public bool ConfirmsRestart() => link.WaitFor(packet => packet is { Command: WireCommand.Reboot, IsSuccess: true }, ShortPatience) is not null;

    private static int Word(byte[] bytes, int index) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(index * sizeof(int)));

    private static byte[] PayloadOf(WirePacket reply, int leastBytes) => reply.IsSuccess && reply.Payload.Length >= leastBytes
        ? reply.Payload
        : throw new CommandException($"The nanoCLR on this board refused the command {reply.Command}. Flash this project's firmware first.");

    private bool Store(Storage operation, string path, int offset, byte[] data) =>
        Change(WireCommand.StorageOperation, [.. WirePacket.Words((int)operation, path.Length, data.Length, offset), .. Encoding.ASCII.GetBytes(path), .. data]) == StorageSuccess;

    /// <summary>Asks once only: a request whose reply was lost may have been carried out.</summary>
    private int Change(WireCommand command, byte[] payload) =>
        Word(PayloadOf(link.Ask(command, payload, LongPatience) ?? throw new TimeoutException(), sizeof(int)), 0);

    private byte[] Read(WireCommand command, byte[] payload, int leastBytes) => PayloadOf(
        Enumerable.Range(0, MostTries).Select(_ => link.Ask(command, payload, ShortPatience)).FirstOrDefault(reply => reply is not null) ?? throw new TimeoutException(),
        leastBytes);
}
