namespace Hub75.Server.Setup;

internal interface IButton
{
    /// <summary>Read twice a second.</summary>
    bool IsDown { get; }
}
