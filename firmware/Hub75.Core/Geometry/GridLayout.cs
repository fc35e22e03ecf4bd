using Hub75.Text;

namespace Hub75.Geometry;

/// <summary>
/// A named way to cable a grid of panels. The names mean what they do in ESP32-HUB75-MatrixPanel-DMA and esp-hub75.
/// Seen from the LED side an upright panel has its input on the right, so a row that is entered from the left hangs
/// upside down.
/// </summary>
public sealed class GridLayout
{
    internal const string Horizontal = "HORIZONTAL";

    private readonly bool _fromBottom;
    private readonly bool _namedLeft;

    private GridLayout(string name)
    {
        Name = name;
        IsZigzag = name.EndsWith("ZIGZAG");
        IsSerpentine = !IsZigzag && name != Horizontal;
        _fromBottom = name.StartsWith("BOTTOM");
        _namedLeft = name.Contains("LEFT");
    }

    public string Name { get; }

    /// <summary>Every other row hangs upside down, so that cables are short.</summary>
    public bool IsSerpentine { get; }

    /// <summary>All panels are upright, and a long cable runs back to the right end of each row.</summary>
    public bool IsZigzag { get; }

    /// <summary>The name says left, but the cable enters on the right. Correcting that would break existing walls.</summary>
    internal bool IsMisnamed => IsZigzag && _namedLeft;

    /// <summary>All nine. Where two names give one wall, the one that describes it comes first.</summary>
    public static string[] AllNames() => new[]
    {
        Horizontal, "TOP_LEFT_DOWN", "TOP_RIGHT_DOWN", "BOTTOM_LEFT_UP", "BOTTOM_RIGHT_UP",
        "TOP_RIGHT_DOWN_ZIGZAG", "BOTTOM_RIGHT_UP_ZIGZAG", "TOP_LEFT_DOWN_ZIGZAG", "BOTTOM_LEFT_UP_ZIGZAG",
    };

    /// <summary>By name in either driver's spelling, such as CHAIN_TOP_LEFT_DOWN_ZZ; null if there is none.</summary>
    public static GridLayout? Find(string name)
    {
        string plain = Names.Plain(name);
        plain = plain.StartsWith("chain") ? plain.Substring(5) : plain;
        plain = plain.EndsWith("zz") ? plain.Substring(0, plain.Length - 2) + "zigzag" : plain;
        string[] names = AllNames();
        int at = plain == "none" ? 0 : Names.IndexOf(names, plain);
        return at < 0 ? null : new GridLayout(names[at]);
    }

    /// <summary>Whether a config may use this name for such a grid.</summary>
    public bool Allows(int rows, int cols) => IsSerpentine ? rows > 1 : (IsZigzag ? rows > 1 && cols > 1 : rows == 1);

    /// <summary>The panels in cable order, also for a grid that the name does not allow.</summary>
    public PanelPlacement[] Place(int rows, int cols, int panelWidth, int panelHeight)
    {
        var panels = new PanelPlacement[rows * cols];
        for (int turn = 0; turn < rows; turn++)
        {
            int y = (_fromBottom ? rows - 1 - turn : turn) * panelHeight;
            bool fromLeft = IsSerpentine && _namedLeft == (turn % 2 == 0);
            for (int step = 0; step < cols; step++)
            {
                int x = (fromLeft ? step : cols - 1 - step) * panelWidth;
                panels[(turn * cols) + step] = new PanelPlacement(x, y, fromLeft ? 180 : 0, false);
            }
        }

        return panels;
    }
}
