using Hub75.Cli;
using Hub75.Cli.Flashing;

namespace Hub75.Tests.Flashing;

/// <summary>The steps that follow a reset. Files stand for the ports, and 208 is the low byte of nanoff's E2000, "Error connecting to nano device".</summary>
public sealed class ResetTests : IDisposable
{
    private readonly FlashBench _bench = new();
    private readonly StringWriter _log = new();

    public ResetTests() => Array.ForEach([Port(0), Port(7)], port => File.WriteAllText(port, ""));

    private string[] PortsTried => [.. _bench.Runs.Skip(1).Select(run => (string)run.Settings["SerialPort"])];

    public void Dispose()
    {
        _bench.Dispose();
        _log.Dispose();
    }

    [FactNeeding("sh")]
    public async Task A_board_that_is_slow_to_start_is_waited_for_and_a_reset_is_asked_for()
    {
        _bench.InstallNanoff("case $run in [1-4].args) exit 208;; esac");
        await FlashAsync();
        Assert.Equal(Enumerable.Repeat(Port(0), 5), PortsTried);
        Assert.Contains("Press its reset button", _log.ToString());
    }

    [FactNeeding("sh")]
    public async Task A_port_that_comes_back_under_another_name_is_followed_and_another_boards_is_left_alone()
    {
        // The old name is still there for the first try, as it is until the system has noticed.
        _bench.InstallNanoff("case $run in 1.args) mv ttyACM0 ttyACM1; exit 208;; esac");
        await FlashAsync();
        Assert.Equal([Port(0), Port(1)], PortsTried);
        Assert.Contains($"has come back as {Port(1)}", _log.ToString());
    }

    [FactNeeding("sh")]
    public async Task A_port_that_stays_away_is_an_error_and_nothing_else_is_tried()
    {
        _bench.InstallNanoff("rm ttyACM0");
        Assert.Contains("has not come back", (await Assert.ThrowsAsync<CommandException>(FlashAsync)).Message);
        Assert.Empty(PortsTried);
    }

    [FactNeeding("sh")]
    public async Task A_failure_of_another_kind_is_not_tried_again()
    {
        _bench.InstallNanoff("case $run in 1.args) echo Error deploying content file;; esac");
        Assert.Contains("921600", (await Assert.ThrowsAsync<CommandException>(FlashAsync)).Message);
        Assert.Single(PortsTried);
    }

    private string Port(int number) => Path.Combine(Path.GetDirectoryName(_bench.Nanoff), $"ttyACM{number}");

    private Task FlashAsync() => new Flasher(new Nanoff(_bench.Nanoff), new SerialLine(Port(0), null), _log, TimeSpan.Zero).RunAsync(
        [NanoffStep.Clr(new(_bench.Clr()), "ESP32_REV3", NanoffStep.PinnedRelease), NanoffStep.Config(new(_bench.Config()), token: null)], CancellationToken.None);
}
