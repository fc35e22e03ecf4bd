namespace Hub75.Cli.Imaging;

/// <summary>What happens to a picture whose size is not the display's. It is always centred.</summary>
internal enum Fit
{
    /// <summary>All of the picture, in proportion, with black bars.</summary>
    Contain,

    /// <summary>All of the display, in proportion, with the picture's edges cut off.</summary>
    Cover,

    /// <summary>All of both, out of proportion.</summary>
    Stretch,

    /// <summary>One pixel to an LED.</summary>
    None,
}
