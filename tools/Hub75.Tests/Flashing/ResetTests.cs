using Hub75.Cli;
using Hub75.Cli.Flashing;

namespace Hub75.Tests.Flashing;

/// <summary>What follows a reset, and being stopped. Files stand for the ports.</summary>
public sealed class ResetTests : IDisposable
{
    private readonly FlashBench _bench = new();
    private readonly StringWriter _log = new();
    private readonly List<string> _opened = [];
    private readonly CancellationTokenSource _stop = new();
    private Action _opening = () => { };

    public ResetTests() => Array.ForEach([Port(0), Port(7)], port => File.WriteAllText(port, ""));

    public void Dispose()
    {
        _bench.Dispose();
        _log.Dispose();
        _stop.Dispose();
    }

    [FactNeeding("sh")]
    public async Task A_port_that_is_not_ready_after_a_reset_is_tried_again()
    {
        // 165 is the low byte of nanoff's E4005, "Failed to open specified COM port".
        _bench.InstallNanoff("case $run in 01.args) exit 165;; esac");
        _opening = () => _ = _opened.Count is 2 or 3 ? throw new IOException("Not yet.") : 0;
        await FlashAsync();
        Assert.Equal((3, 4), (_bench.Runs.Length, _opened.Count));
        Assert.Single(_bench.Board.Files);
    }

    [FactNeeding("sh")]
    public async Task A_port_that_comes_back_under_another_name_is_followed_and_another_boards_is_left_alone()
    {
        _bench.InstallNanoff("case $run in 01.args) mv ttyACM0 ttyACM1;; esac");
        await FlashAsync();
        Assert.Equal([Port(0), Port(1)], _opened);
        Assert.Contains($"has come back as {Port(1)}", _log.ToString());
    }

    [FactNeeding("sh")]
    public async Task A_port_that_stays_away_is_an_error_and_nothing_else_is_tried()
    {
        _bench.InstallNanoff("case $run in 01.args) rm ttyACM0;; esac");
        Assert.Contains("has not come back", (await Assert.ThrowsAsync<CommandException>(FlashAsync)).Message);
        Assert.Single(_opened);
    }

    [FactNeeding("sh")]
    public async Task Being_stopped_while_storing_does_not_leave_the_board_dark()
    {
        _bench.InstallNanoff();
        _bench.Board.LosesReply = (_, _) =>
        {
            if (_bench.Board.Writes > 0)
            {
                _stop.Cancel();
            }

            return false;
        };
        await Assert.ThrowsAsync<OperationCanceledException>(FlashAsync);
        Assert.Equal((1, false), (_bench.Board.Writes, _bench.Board.IsHeld));
    }

    [FactNeeding("sh", "mkfifo")]
    public async Task Being_stopped_ends_nanoff_and_leaves_no_file_behind()
    {
        string signal = _bench.PathOf("writing");
        Programs.Run("mkfifo", signal).Succeeded();
        _bench.InstallNanoff("case $run in 01.args) echo > writing; exec sleep 3000;; esac");
        Task flashing = Task.Run(FlashAsync);
        await Task.WhenAny(flashing, Task.Run(() => Programs.Run("cat", signal)));
        await _stop.CancelAsync();

        Assert.Contains("Stopped before nanoff could flash the firmware", (await Assert.ThrowsAsync<CommandException>(() => flashing)).Message);
        Assert.False(Directory.Exists(_bench.Runs[^1].After("--archivepath")));
    }

    private string Port(int number) => _bench.PathOf($"ttyACM{number}");

    private FakeBoard Open(string name)
    {
        _opened.Add(name);
        _opening();
        return _bench.Board;
    }

    private Task FlashAsync() => new Flasher(new Nanoff(_bench.Nanoff), Open, new SerialLine(Port(0), null), _log, TimeSpan.Zero).RunAsync(
        new FlashJob(ImageToFlash.Whole(new(_bench.Whole())), null, null, new BoardSettings("{}"u8.ToArray(), null, null)), _stop.Token);
}
