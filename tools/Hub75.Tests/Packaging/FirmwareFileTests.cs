using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Hub75.Cli;
using Hub75.Cli.Packaging;
using static Hub75.Tests.Packaging.Images;

namespace Hub75.Tests.Packaging;

/// <summary>What 'hub75 package' makes of a build folder.</summary>
public sealed class FirmwareFileTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    // The hashes are of what ESP-IDF 5.5.4's gen_esp32part.py makes of the tables in docs/flashing.md.
    [Theory]
    [InlineData(4, "665e65c88b92233ca0327e68ce55e55aac69868ea6db045a5a07ff0e0450b81c")]
    [InlineData(8, "031c6164729230adfd7a1d0465012bce24ede4e36274c02800829aebd340c148")]
    [InlineData(16, "e07e54272e2094b830f40daa8e001af13ebbff067b50817166eb22ac7fedcfbc")]
    [InlineData(32, "1255a37adca62a9529a9a2390acfa63bc14596cf92ba3a012560c54818d9d743")]
    public void Each_table_is_what_Espressifs_tool_makes(int megabytes, string sha256) =>
        Assert.Equal(sha256, Convert.ToHexStringLower(SHA256.HashData(Table(megabytes).UpToImage().AsSpan(0, 0xC00))));

    // From nf-interpreter's partitions_nanoclr_*.csv. A file system that moves, or changes its size, is formatted.
    [Theory]
    [InlineData(4, 0x3C0000, 0x40000)]
    [InlineData(8, 0x490000, 0x200000)]
    [InlineData(16, 0x490000, 0x300000)]
    [InlineData(32, 0x490000, 0x800000)]
    public void The_file_system_is_where_the_stock_tables_have_it(int megabytes, int address, int bytes) =>
        Assert.Equal(("config", 1, 0x83, address, bytes), Partitions(Table(megabytes).UpToImage())[^1]);

    [Fact]
    public void The_smallest_table_is_the_one_that_the_image_is_built_against() => Assert.Equal(
        from line in File.ReadAllLines(Repository.PathOf("native-interop/nanoclr/partitions.csv"))
        where line is [not '#', ..]
        let columns = line.Split(',', StringSplitOptions.TrimEntries)
        select (columns[0], Convert.ToInt32(columns[3], 16), Convert.ToInt32(columns[4], 16)),
        Partitions(Table(4).UpToImage()).Select(entry => (entry.Label, entry.Address, entry.Bytes)));

    [Theory]
    [InlineData(Esp32, "ESP32_REV3", true, "4", "esp32", "ESP32", 0x1000, 0x2F)]
    [InlineData(Esp32, "ESP32_REV3", false, "16", "esp32", "ESP32", 0x1000, 0x4F)]
    [InlineData(Esp32S3, "ESP32_S3_QUAD", true, "8MB", "esp32s3", "ESP32-S3", 0, 0x3F)]
    public void A_build_becomes_a_file_for_a_new_board_its_manifest_and_a_file_for_updates(
        byte chip, string preset, bool digest, string size, string chipInName, string family, int bootLoaderAt, byte flash)
    {
        byte[] image = Clr(Assemblies, chip, preset);
        string output = _folder.PathOf("new folder");
        string[] option = size == "4" ? [] : ["--flash-size", size];
        Outcome package = Programs.Hub75(["package", Build(image, BootLoader(chip, digest, flash: 0x2F)), "--output", output, .. option]).Succeeded();

        string stem = Path.Combine(output, $"hub75-1.2.3-{chipInName}-{preset}");
        int megabytes = 1 << (flash >> 4);
        string[] names = [$"{stem}-full-{megabytes}mb.bin", $"{stem}-full-{megabytes}mb.json", $"{stem}-update.bin"];
        Assert.Equal(names, package.Output.ReplaceLineEndings("\n").Split('\n')[..^1]);

        byte[] expected = [.. Enumerable.Repeat<byte>(0xFF, 0x10000), .. image];
        BootLoader(chip, digest, flash).CopyTo(expected, bootLoaderAt);
        Table(megabytes).UpToImage()[..0xC00].CopyTo(expected, 0x8000);
        Assert.Equal(expected, File.ReadAllBytes(names[0]));
        Assert.Equal(image, File.ReadAllBytes(names[2]));

        // The keys are those of Manifest in ESP Web Tools' const.ts.
        JsonNode manifest = JsonNode.Parse(File.ReadAllText(names[1]));
        JsonNode build = Assert.Single(manifest["builds"].AsArray());
        JsonNode part = Assert.Single(build["parts"].AsArray());
        Assert.Contains(preset, (string)manifest["name"]);
        Assert.Equal(("1.2.3", true, family), ((string)manifest["version"], (bool)manifest["new_install_prompt_erase"], (string)build["chipFamily"]));
        Assert.Equal((Path.GetFileName(names[0]), 0), ((string)part["path"], (int)part["offset"]));
    }

    [Fact]
    public void A_build_that_would_not_run_is_refused()
    {
        byte[] good = Clr(Assemblies);
        Refused("different versions of Hub75.Interop.", Clr(Assemblies, nativeCode: "mscorlib\0Hub75.Interop\0sameold!"));
        Refused("different versions of System.Device.Gpio.", Clr([.. Assemblies, .. Assembly("System.Device.Gpio", "gpio")]));
        Refused("no program inside", Clr([]));
        Refused("no program inside", Clr(null));
        Refused("not a nanoFramework program", Clr([1, 2, 3, 4]));
        Refused("stamp in nanoCLR.bin is unusable", Clr(Assemblies, version: "../1"));
        Refused("its boot loader for the ESP32-S3", good, BootLoader(Esp32S3));
        Refused("there is room for 28672", good, BootLoader(bytes: 0x7000));
        Refused("no HUB75 port", Clr(Assemblies, chip: 5));
        Refused("at most 16 MB", good, megabytes: 32);
        Refused("not an ESP32 image", Assemblies);
        Assert.All(Enumerable.Range(24, good.Length - 24), at =>
        {
            byte[] changed = [.. good];
            changed[at] ^= 0x80;
            Assert.Contains("damaged", Assert.Throws<CommandException>(() => new EspImage(changed, "")).Message);
            Assert.Contains("cut short", Assert.Throws<CommandException>(() => new EspImage(good[..at], "")).Message);
        });
    }

    [Fact]
    public void An_image_may_fill_its_slot_and_no_more()
    {
        byte[] Sized(int bytes) => Clr(Assemblies, padding: bytes - Clr(Assemblies).Length);

        Assert.Equal(0x1E0000, Files(Sized(0x1D0000))[0].Bytes.Length);
        Refused("a slot in 4 MB of flash holds 1900544", Sized(0x1D0010));
        Assert.Equal(0x1E0010, Files(Sized(0x1D0010), megabytes: 8)[0].Bytes.Length);
    }

    [Fact]
    public void A_refusal_writes_nothing_and_a_wrong_size_is_wrong_usage()
    {
        string output = _folder.PathOf("out");
        Programs.Hub75("package", _folder.Root, "--output", output).Failed("There is no nanoCLR.bin");
        Programs.Hub75("package", Build(Clr([]), BootLoader()), "--output", output).Failed("no program inside");
        Programs.Hub75("package", _folder.Root, "--output", output, "--flash-size", "2").Failed("one of 4, 8, 16, 32", exitCode: 2);
        Programs.Hub75("package", _folder.Root, "--output", "").Failed("name is empty", exitCode: 2);
        Assert.False(Directory.Exists(output));
    }

    private static PartitionTable Table(int megabytes) => PartitionTable.All.Single(table => table.Megabytes == megabytes);

    private (string Name, byte[] Bytes)[] Files(byte[] image, byte[] bootLoader = null, int megabytes = 4) =>
        Release.Files(Firmware.FromBuild(new(Build(image, bootLoader ?? BootLoader()))), Table(megabytes));

    private void Refused(string message, byte[] image, byte[] bootLoader = null, int megabytes = 4) =>
        Assert.Contains(message, Assert.Throws<CommandException>(() => Files(image, bootLoader, megabytes)).Message);

    private string Build(byte[] image, byte[] bootLoader)
    {
        Directory.CreateDirectory(_folder.PathOf("bootloader"));
        File.WriteAllBytes(_folder.PathOf("nanoCLR.bin"), image);
        File.WriteAllBytes(_folder.PathOf("bootloader/bootloader.bin"), bootLoader);
        return _folder.Root;
    }
}
