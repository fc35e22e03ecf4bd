namespace Hub75.Cli.Flashing;

/// <summary>
/// Runs the steps in turn. nanoff neither waits for a board that it has reset nor fails if the reset does, so the next
/// step is tried again until the board is back.
/// </summary>
/// <param name="pause">The wait before each try after a reset.</param>
internal sealed class Flasher(Nanoff nanoff, SerialLine line, TextWriter log, TimeSpan pause)
{
    private const int MostTries = 15;
    private const int TriesBeforeAskingForReset = 3;

    private readonly BoardPort _port = new(line.Port);

    public async Task RunAsync(IEnumerable<NanoffStep> steps, CancellationToken cancel)
    {
        bool wasReset = false;
        foreach (NanoffStep step in steps)
        {
            log.WriteLine($"Flashing {step.Subject}...");
            if (await (wasReset ? RunAfterResetAsync(step, cancel) : nanoff.RunAsync(step, line, cancel)) is { } failure)
            {
                log.Write(failure.Output);
                throw new CommandException($"nanoff could not flash {step.Subject}. {failure.Advice}");
            }

            wasReset = step.UsesBootloader;
        }

        log.WriteLine(wasReset ? "Done. If the board does not start by itself, press its reset button." : "Done. Press the board's reset button to start with the new settings.");
    }

    private async Task<NanoffFailure?> RunAfterResetAsync(NanoffStep step, CancellationToken cancel)
    {
        for (int tries = 1; ; tries++)
        {
            await Task.Delay(pause, cancel);
            NanoffFailure? failure = FindPort()
                ? await nanoff.RunAsync(step, line, cancel)
                : new("", FoundNoBoard: true, $"{line.Port} has not come back since the reset. Plug the board in again, find its port with 'nanoff --listports', and go on without --clr.");
            if (failure is not { FoundNoBoard: true } || tries == MostTries)
            {
                return failure;
            }

            if (tries == TriesBeforeAskingForReset)
            {
                log.WriteLine("The board has not answered since its reset. Press its reset button; this keeps trying.");
            }
        }
    }

    private bool FindPort()
    {
        bool isThere = _port.TryFind();
        if (_port.Name != line.Port)
        {
            log.WriteLine($"{line.Port} has come back as {_port.Name}.");
            line = line with { Port = _port.Name };
        }

        return isThere;
    }
}
