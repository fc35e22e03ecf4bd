using Hub75.Boards;
using Hub75.Config;
using Hub75.Electronics;
using Hub75.Geometry;
using Hub75.Protocols.Http;
using Hub75.Text;

namespace Hub75.Server.Control;

/// <summary>The boards, chips and wirings that a config may name, for the page's forms. Nothing is kept between requests.</summary>
internal static class CatalogueRoutes
{
    // For the longest of the lists, and the copies that are made on the way to a reply.
    private const int HeapBytes = 16 * 1024;
    private const int MostBands = 16;

    public static HttpResponse Get(Device device, HttpRequest request, long now)
    {
        if (device.Platform.FreeMemory < HeapBytes)
        {
            return HttpResponse.ShortOfMemory();
        }

        JsonReply reply = new JsonReply().Word("chip", NameOf(device.Config.Chip)).Words("signals", Board.Signals());
        AddChips(reply);
        AddBoards(reply);
        return reply.ToResponse();
    }

    public static HttpResponse GetWirings(Device device, HttpRequest request, long now)
    {
        string[] query = request.Query.Split('=', '&');
        bool isWhole = query.Length == 4 && query[0] == "width" && query[2] == "bands";
        int width = isWhole ? Numbers.ParseDigits(query[1]) : 0;
        int bands = isWhole ? Numbers.ParseDigits(query[3]) : 0;
        if (width is < 1 or > ConfigLimits.PanelWidth || bands is < 1 or > MostBands)
        {
            return HttpResponse.Error(400, "Give a panel's width, 1 to " + ConfigLimits.PanelWidth.ToString() + ", and its bands, 1 to " + MostBands.ToString() + ", as in ?width=64&bands=2.");
        }

        return device.Platform.FreeMemory < HeapBytes
            ? HttpResponse.ShortOfMemory()
            : new JsonReply().Words("wirings", WiringCatalogue.NamesFor(width, bands)).ToResponse();
    }

    private static string NameOf(Chip chip) => chip == Chip.Esp32S3 ? "esp32s3" : "esp32";

    private static void AddChips(JsonReply reply)
    {
        string drivers = string.Empty;
        foreach (DriverChip driver in DriverChip.All())
        {
            drivers += " " + driver.Name;
        }

        string decoders = string.Empty;
        foreach (RowDecoder decoder in RowDecoder.All())
        {
            decoders += " " + decoder.Name;
        }

        reply.Words("drivers", drivers.Trim().Split(' ')).Words("rowDecoders", decoders.Trim().Split(' '));
        reply.Words("columnChips", ChipTable.Driven(false)).Words("rowChips", ChipTable.Driven(true));
    }

    private static void AddBoards(JsonReply reply)
    {
        reply.OpenList("boards");
        foreach (string row in Board.Rows())
        {
            var board = new Board(row);
            string pins = string.Empty;
            foreach (int pin in board.Pins)
            {
                pins += (pins.Length == 0 ? "[" : ",") + pin.ToString();
            }

            reply.OpenItem().Word("name", board.Name).Word("chip", NameOf(board.Chip)).Add("pins", pins + "]").Close();
        }

        reply.CloseList();
    }
}
