using System.Text;
using Hub75.Cli;
using Hub75.Cli.Flashing;
using Hub75.Cli.Flashing.Wire;

namespace Hub75.Tests.Flashing;

/// <summary>The config and the network, which go through the board's nanoCLR. No nanoff is installed for these.</summary>
public sealed class SettingsTests : IDisposable
{
    private const string ConfigPath = @"I:\hub75.json";
    private const int StorageOperation = 0x11;

    private readonly FlashBench _bench = new();
    private readonly string _config;

    public SettingsTests() => _config = _bench.Config(more: new string(' ', 1000));

    private FakeBoard Board => _bench.Board;

    public void Dispose() => _bench.Dispose();

    // The CRCs were worked out with the table in nf-interpreter's nanoSupport_CRC32.c.
    [Fact]
    public void A_request_has_the_header_and_the_CRCs_that_nanoCLR_checks() => Assert.Equal(
        "4e46504b545631002577a4e05b2e0670000000000110000000000000080000000200010001000000",
        Convert.ToHexStringLower(WirePacket.Request(WireCommand.Ping, 0x1001, [2, 0, 1, 0, 1, 0, 0, 0])));

    [Theory]
    [InlineData(921_600)]
    [InlineData(460_800)]
    [InlineData(115_200)]
    public void The_program_is_stopped_the_config_is_stored_in_parts_and_the_board_restarts(int baud)
    {
        Board.Baud = baud;
        (Board.Files[@"I:\hub75.boot"], Board.Files[@"I:\fish.clip"]) = ([1], [2]);
        Outcome flash = _bench.Flash(["--config", _config]).Succeeded();

        Assert.Equal(File.ReadAllBytes(_config), Board.Files[ConfigPath]);
        Assert.Equal([@"I:\fish.clip", ConfigPath], Board.Files.Keys.Order(StringComparer.Ordinal));
        Assert.Equal((false, 1), (Board.IsHeld, Board.Restarts));
        Assert.Contains("  board: Hub75Firmware is starting", flash.Error);
        Assert.DoesNotContain("button", flash.Error);
    }

    [Fact]
    public void A_reply_is_found_however_the_bytes_are_split()
    {
        Board.SetBaud(Board.Baud);
        Board.ReadBytes = 1;
        Assert.Equal(
            [0, 0, 1, 0, 0, 1, 0, 0],
            new WireLink(Board, CancellationToken.None).Ask(WireCommand.Ping, new byte[8], TimeSpan.FromDays(1)).Payload);
    }

    // HAL_Configuration_Wireless80211: marker, id, authentication, encryption, radio, name, password, options.
    [Theory]
    [InlineData("--a\", $(d) ü", "pass \"word\" \\ $HOME é", 8, 5)]
    [InlineData("0123456789012345678901234567890", "012345678901234567890123456789012345678901234567890123456789012", 8, 5)]
    [InlineData("open", "", 4, 0)]
    public void The_network_is_stored_as_nanoCLR_reads_it(string name, string password, byte authentication, byte encryption)
    {
        byte[] expected = [.. "WN1\0"u8, 0, 0, 0, 0, authentication, encryption, 0, .. new byte[32 + 64], 6];
        Encoding.UTF8.GetBytes(name).CopyTo(expected, 11);
        Encoding.UTF8.GetBytes(password).CopyTo(expected, 43);

        _bench.Flash([$"--wifi={name}"], password).Succeeded();
        Assert.Equal(expected, Board.Settings[2]);
        Assert.Empty(Board.Files);
    }

    [Fact]
    public void A_board_that_is_made_new_keeps_only_its_pictures()
    {
        _bench.Flash(["--config", _config, "--wifi", "home"]).Succeeded();
        (Board.Files[@"I:\hub75.good"], Board.Files[@"I:\hub75.json.new"], Board.Files[@"I:\fish.clip"]) = ([1], [2], [3]);

        _bench.Flash(["--new"]).Succeeded();
        Assert.Equal([@"I:\fish.clip"], Board.Files.Keys);
        Assert.Equal([.. "WN1\0"u8, 0, 0, 0, 0, 4, 0, 0, .. new byte[32 + 64], 6], Board.Settings[2]);
    }

    [Fact]
    public void A_fixed_address_from_another_network_gives_way_to_DHCP()
    {
        byte[] start = [.. Enumerable.Range(0, 115).Select(i => (byte)i)];
        Board.Settings[1] = [.. start, 0, 2];
        _bench.Flash(["--wifi", "home"]).Succeeded();
        Assert.Equal([.. start, 1, 1], Board.Settings[1]);
    }

    [Fact]
    public void Whichever_reply_is_lost_the_config_arrives_whole_and_once()
    {
        int requests = 0;
        Board.LosesReply = (_, _) => ++requests < 0;
        _bench.Flash(["--config", _config, "--wifi", "home"]).Succeeded();
        Assert.InRange(requests, 10, 100);

        foreach (int lost in Enumerable.Range(1, requests))
        {
            int count = 0;
            Board.Files.Clear();
            Board.LosesReply = (_, _) => ++count == lost;
            _bench.Flash(["--config", _config, "--wifi", "home"]).Succeeded();
            Assert.Equal(File.ReadAllBytes(_config), Board.Files[ConfigPath]);
            Assert.False(Board.IsHeld);
        }
    }

    [Theory]
    [InlineData(0, 2, 3, 1)]
    [InlineData(0, 2, 1, 3)]
    [InlineData(2, 0, 3, 1)]
    [InlineData(2, 0, 1, 3)]
    public void A_reply_that_is_mixed_with_the_log_is_not_believed(params int[] order)
    {
        foreach (int mixed in Enumerable.Range(1, 20))
        {
            int count = 0;
            Board.Files.Clear();
            Board.MixesReply = () => ++count == mixed ? order : null;
            _bench.Flash(["--config", _config, "--wifi", "home"]).Succeeded();
            Assert.Equal(File.ReadAllBytes(_config), Board.Files[ConfigPath]);
        }
    }

    [Fact]
    public void A_chip_that_was_left_in_its_boot_loader_is_reset()
    {
        Board.IsInBootLoader = true;
        _bench.Flash(["--config", _config]).Succeeded();
        Assert.Contains(ConfigPath, Board.Files.Keys);
    }

    [Theory]
    [InlineData("invalid header: 0xffffffff\r\n", "has no firmware")]
    [InlineData("waiting for download\r\n", "stays in its boot loader")]
    [InlineData("E BOD: Brownout detector was triggered\r\n", "supply sags")]
    [InlineData("", "Check that it is the board's port")]
    public void A_silent_board_is_explained_by_what_its_chip_prints(string text, string cause)
    {
        (Board.HasClr, Board.RomText) = (false, text);
        _bench.Flash(["--config", _config]).Failed("No nanoCLR answers").Failed(cause);
    }

    [Fact]
    public void A_failure_while_storing_names_its_cause_and_does_not_leave_the_board_stopped()
    {
        void Fails(string cause, params string[] arguments)
        {
            _bench.Flash(arguments).Failed(cause);
            Assert.False(Board.IsHeld);
        }

        Board.LosesReply = (command, _) => command == StorageOperation;
        Fails("loses bytes", "--config", _config);

        Board.LosesReply = (command, _) =>
        {
            Board.Print(command == StorageOperation ? "Guru Meditation Error: Core  0 panic'ed\r\n" : "");
            return command == StorageOperation;
        };
        Fails("The firmware crashes", "--config", _config);

        (Board.LosesReply, Board.IsFull) = ((_, _) => false, true);
        Fails(@"could not write I:\hub75.json", "--config", _config);
        Fails("did not keep the network's settings", "--wifi", "home");
    }

    [Fact]
    public void A_config_for_another_chip_does_not_replace_the_boards()
    {
        Board.Target = "ESP32_S3_OCTAL";
        _bench.Flash(["--config", _config]).Failed("the board is an ESP32-S3");
        Assert.Equal(0, Board.Writes);
    }

    [Fact]
    public void The_boards_own_log_decides_whether_it_runs_the_config_and_has_joined()
    {
        const string Start = "Hub75Firmware is starting after a requested restart.\r\n";
        Board.StartLog = Start + "hub75.json did not start: \e[2Jno memory\r\nRunning the last good config.\r\n";
        _bench.Flash(["--config", _config]).Failed("board: hub75.json did not start: ?[2Jno memory").Failed("does not run the new config");

        Board.StartLog = Start + "Running the default config.\r\nWi-Fi \"home\": the password was refused.\r\n";
        Assert.Matches(@"password was refused\.\s+warning: .*not joined", _bench.Flash(["--wifi", "home"]).Succeeded().Error);

        Board.StartLog = "A program of the user's own\r\n";
        Assert.DoesNotMatch("board: |not joined", _bench.Flash(["--config", _config, "--wifi", "home"]).Succeeded().Error);
    }

    [Theory]
    [InlineData(BoardLog.Starting)]
    [InlineData(BoardLog.Running)]
    [InlineData(BoardLog.Address)]
    [InlineData(BoardLog.WifiTrouble)]
    [InlineData("hub75.boot")]
    [InlineData("hub75.json")]
    public void The_firmware_still_has_the_words_that_the_tool_relies_on(string words) => Assert.Contains(
        Directory.EnumerateFiles(Repository.PathOf("firmware"), "*.cs", SearchOption.AllDirectories),
        file => File.ReadAllText(file).Contains('"' + words.Replace("\"", "\\\""), StringComparison.Ordinal));

    [Fact]
    public void A_config_with_no_token_gets_the_one_given_or_a_warning()
    {
        const string Token = "a-token-for-the-board";
        Assert.Matches("warning: .*no control.token.*--token", _bench.FlashAsProcess(["--config", _config, "--dry-run"]).Succeeded().Error);

        Outcome given = _bench.Flash(["--config", _config, "--token", Token]).Succeeded();
        string sent = _bench.PathOf("sent.json");
        File.WriteAllBytes(sent, Board.Files[ConfigPath]);
        Assert.Equal(Token, TestConfigs.Read(File.ReadAllText(sent)).Network.Control.Token);
        Assert.DoesNotContain("warning", given.Error);
        Assert.Contains($"/#token={Token}", given.Output);
        Assert.DoesNotContain(Token, File.ReadAllText(_config) + given.Error);

        Assert.DoesNotContain("token", _bench.Flash(["--config", sent, "--dry-run"]).Succeeded().Error);
        _bench.Flash(["--config", sent, "--token", "another-token"]).Failed("not the one given");
        _bench.Flash(["--config", _config, "--token", new string('x', 200)]).Failed("cannot go into the config");
    }

    [Fact]
    public void The_password_comes_from_the_environment_or_standard_input_and_a_missing_port_is_named()
    {
        string[] wifi = ["--wifi", "home"];
        _bench.FlashAsProcess(wifi).Failed("password is missing");
        _bench.FlashAsProcess(wifi, input: "1234567\r\n").Failed("8 to 63 bytes");
        _bench.FlashAsProcess(wifi, input: "12345678\r\n").Failed("There is no serial port");
        _bench.FlashAsProcess(wifi, password: "12345678").Failed("There is no serial port");
    }

    [Fact]
    public void A_file_that_is_no_serial_port_is_not_taken_for_one_in_use() =>
        Assert.StartsWith($"Cannot open {_config} as a serial port", Assert.Throws<IOException>(() => SystemSerialPort.Open(_config)).Message);

    [Fact]
    public void Wifi_names_and_passwords_are_held_to_what_nanoCLR_stores()
    {
        static void Refused(string message, string name, string password) =>
            Assert.Contains(message, Assert.Throws<CommandException>(() => new WifiNetwork(name, () => password)).Message);

        Refused("1 to 31 bytes", new string('é', 16), "");
        Refused("1 to 31 bytes", "", "");
        Refused("8 to 63 bytes", "home", new string('p', 64));
    }
}
