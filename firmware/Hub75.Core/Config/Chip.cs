namespace Hub75.Config;

/// <summary>The microcontrollers that have a port.</summary>
public enum Chip
{
    Esp32 = 0,
    Esp32S3 = 1,
}
