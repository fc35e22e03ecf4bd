namespace Hub75.Cli.Importing.Drivers;

/// <summary>What the two ESP32 drivers say of refresh and buffers, which they name alike.</summary>
internal static class Refresh
{
    private const int PlannersAim = 240;

    public static int? Least(Settings settings)
    {
        settings.Drop("double_buffer", "only whole frames are ever shown here");
        int? least = settings.Integer("min_refresh_rate", 1, ushort.MaxValue);
        if (least < PlannersAim)
        {
            settings.Note(0, $"without \"minRefreshHz\": {least} the planner would aim for a higher refresh rate");
        }

        return least;
    }
}
