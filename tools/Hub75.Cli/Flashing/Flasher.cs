using Hub75.Cli.Flashing.Wire;
using Hub75.Cli.Packaging;

namespace Hub75.Cli.Flashing;

/// <summary>Carries a job out: nanoff writes the image and the program, and then the settings go through the board's own nanoCLR.</summary>
/// <param name="open">Opens a port by its name.</param>
/// <param name="pause">The wait before each new look for a port, which may be away after a reset.</param>
internal sealed class Flasher(Nanoff nanoff, Func<string, ISerialPort> open, SerialLine line, TextWriter log, TimeSpan pause)
{
    private const int MostLooksForPort = 30;
    private const int MostSearches = 6;
    private const int SearchesBeforeReset = 2;
    private const int MostTries = 3;

    private readonly BoardPort _port = new(line.Port);
    private bool _wasReset;

    public async Task RunAsync(FlashJob job, CancellationToken cancel)
    {
        if (job.Image is not null)
        {
            await FlashAsync(job.Image, job.Table, cancel);
        }

        if (job.Program is not null)
        {
            if (job.Image is null)
            {
                CheckHasRoomFor(job.Program, cancel);
            }

            log.WriteLine("Flashing the program...");
            await RunAsync(NanoffStep.Program(job.Program), cancel);
        }

        log.WriteLine(job.Settings is not null && Store(job.Settings, cancel) ? "Done." : "Done. If the board does not start by itself, press its reset button.");
    }

    private async Task FlashAsync(ImageToFlash image, PartitionTable? asked, CancellationToken cancel)
    {
        log.WriteLine($"Looking at the board on {line.Port}...");
        FlashRegion? files = FindFiles(cancel);
        BoardFacts board = BoardFacts.Parse(await RunAsync(NanoffStep.Identify, cancel))
            ?? throw new CommandException($"nanoff did not say which chip and flash the board has. {Nanoff.VersionAdvice}");
        NanoffStep step;
        try
        {
            board.CheckRuns(image.Image, image.Name);
            PartitionTable table = board.Table(files, asked);
            step = image.Step(table, board.Megabytes);
            log.WriteLine($"Flashing {image.Name} to an {board.Chip} with {board.Megabytes} MB of flash{(table.Megabytes == board.Megabytes ? "" : $", laid out as {table.Megabytes} MB")}...");
        }
        catch (CommandException refusal)
        {
            await nanoff.RunAsync(NanoffStep.Reset, line, cancel);
            throw new CommandException($"{refusal.Message} Nothing was written.");
        }

        await RunAsync(step, cancel);
    }

    /// <summary>Where the board has its files; null if no nanoCLR answers, as on a new one.</summary>
    private FlashRegion? FindFiles(CancellationToken cancel)
    {
        using BoardSession session = Open(cancel);
        try
        {
            if (session.Find())
            {
                _wasReset = true;
                return session.Clr.Map().Files;
            }
        }
        catch (Exception e) when (e is TimeoutException or CommandException or IOException)
        {
            // Firmware that is out of order must not stand in the way of replacing it.
        }

        return null;
    }

    private void CheckHasRoomFor(ProgramFile program, CancellationToken cancel)
    {
        FlashRegion? room = Talk("read its partition table", session => session.Clr.Map().Program, cancel);
        if (room?.Address != program.Chip.ProgramAddress || room.Bytes < program.Chip.ProgramBytes)
        {
            throw new CommandException(ChipFlash.All.FirstOrDefault(chip => chip.ProgramAddress == room?.Address && chip != program.Chip) is { } other
                ? $"The board is an {other.Name}, and not an {program.Chip.Name}. Nothing was written."
                : "This board's firmware has its program inside, and --app would overwrite a slot. Nothing was written. "
                    + "Flash a new firmware file, or give --clr an image with no program too.");
        }
    }

    /// <returns>Whether the program was heard to start.</returns>
    private bool Store(BoardSettings settings, CancellationToken cancel)
    {
        log.WriteLine($"Storing {settings.Subject}...");
        List<string> lines = Talk($"store {settings.Subject}", session =>
        {
            settings.Store(session.Clr);
            return session.RestartAndFollow(untilJoined: settings.Network is not null, log);
        }, cancel);

        bool Has(string start) => lines.Any(said => said.StartsWith(start, StringComparison.Ordinal));
        if (settings.HasConfig && Has(BoardLog.Running) && !Has(BoardLog.RunningStored))
        {
            throw new CommandException("The board has restarted, but does not run the new config. Its log above says why.");
        }

        if (settings.Network is not null && lines.Count > 0 && !Has(BoardLog.Address))
        {
            log.WriteLine("warning: The network is stored, but the board has not joined it yet. It keeps trying.");
        }

        return lines.Count > 0;
    }

    /// <summary>Does something with nanoCLR, from the start again if an answer is lost.</summary>
    /// <param name="task">Completes "... could not".</param>
    private T Talk<T>(string task, Func<BoardSession, T> talk, CancellationToken cancel)
    {
        for (int tries = 1; ; tries++)
        {
            using BoardSession session = Open(cancel);
            try
            {
                Connect(session, task);
                return talk(session);
            }
            catch (TimeoutException) when (session.Fault is not null || tries == MostTries)
            {
                throw new CommandException($"The board stopped answering, so hub75 could not {task}. " + (session.Fault
                    ?? "Try another cable. If its USB chip loses bytes at 921600 baud, build the image for a slower speed: see docs/flashing.md."));
            }
            catch (IOException e) when (tries == MostTries)
            {
                throw new CommandException($"{line.Port} went away, so hub75 could not {task}. Check the cable and the board's supply.", e);
            }
            catch (Exception e) when (e is TimeoutException or IOException)
            {
                log.WriteLine("The board has stopped answering; trying again.");
            }
            finally
            {
                _wasReset = true;
            }
        }
    }

    private void Connect(BoardSession session, string task)
    {
        for (int searches = 1; !session.Find(); searches++)
        {
            if (searches == SearchesBeforeReset)
            {
                session.Reset();
            }
            else if (searches == MostSearches || (searches > SearchesBeforeReset && session.Fault is not null))
            {
                throw new CommandException($"No nanoCLR answers on {line.Port}, so hub75 could not {task}. "
                    + (session.Fault ?? "Check that it is the board's port, and that the board has this project's firmware. Then press its reset button, and try again."));
            }
            else if (searches == SearchesBeforeReset + 1)
            {
                log.WriteLine("The board does not answer. Press its reset button; this keeps trying.");
            }
        }
    }

    private BoardSession Open(CancellationToken cancel)
    {
        for (int looks = 1; ; looks++)
        {
            WaitForPort(cancel);
            try
            {
                return new BoardSession(open(line.Port), cancel);
            }
            catch (IOException e) when (!_wasReset || looks == MostLooksForPort)
            {
                throw new CommandException(e.Message, e);
            }
            catch (IOException)
            {
                // A port that has just come back may not be ready, and one that is going may still be listed.
                cancel.WaitHandle.WaitOne(pause);
            }
        }
    }

    /// <returns>What nanoff printed, if the step is one that is read.</returns>
    private async Task<string> RunAsync(NanoffStep step, CancellationToken cancel)
    {
        for (int tries = 1; ; tries++)
        {
            WaitForPort(cancel);
            NanoffOutcome outcome = await nanoff.RunAsync(step, line, cancel);
            if (outcome.Failure is null)
            {
                _wasReset = true;
                return outcome.Output;
            }

            if (!(_wasReset && outcome.FoundNoPort) || tries == MostTries)
            {
                throw new CommandException($"nanoff could not {step.Task}. {outcome.Failure}");
            }

            await Task.Delay(pause, cancel);
        }
    }

    private void WaitForPort(CancellationToken cancel)
    {
        for (int looks = 1; !_port.TryFind(); looks++)
        {
            cancel.WaitHandle.WaitOne(pause);
            cancel.ThrowIfCancellationRequested();
            if (looks == MostLooksForPort)
            {
                throw new CommandException($"{line.Port} has not come back since the reset. Plug the board in again, find its port with 'nanoff --listports', and flash what is left.");
            }
        }

        if (_port.Name != line.Port)
        {
            log.WriteLine($"{line.Port} has come back as {_port.Name}.");
            line = line with { Port = _port.Name };
        }
    }
}
