using Hub75.Config;
using static Hub75.Tests.Importing.Imports;

namespace Hub75.Tests.Importing;

public class PythonTests
{
    private const string Options = """
        '''Start it with --led-rows=16, or set opts.rows = 16.'''
        import rgbmatrix
        WIDE, TALL = 64, 32
        PANELS: int = 2 * 2

        class Sign:
            ORDER = "GBR"

            def __init__(self):
                self.opts = rgbmatrix.RGBMatrixOptions()
                self.opts.cols = WIDE  # self.opts.cols = 128
                self.opts.rows = int(TALL)
                self.opts.chain_length = PANELS
                self.opts.pixel_mapper_config = 'U-mapper;' + 'Rotate:180'
                self.opts.led_rgb_sequence = self.ORDER
                self.opts.row_address_type = 3
                self.opts.panel_type = "FM6127"
                self.opts.brightness = 50
                self.opts.hardware_mapping = "adafruit-hat"
                if WIDE > 64:
                    self.opts.multiplexing = 1
                self.matrix = rgbmatrix.RGBMatrix(options=self.opts)
        """;

    private const string Arguments = """
        parser.add_argument("-r", "--led-rows", help="16 for a small one, (say)", default=16, type=int)
        parser.add_argument('--led-cols', default=96)
        parser.add_argument("--led-inverse", action="store_true")
        parser.add_argument("--led-panel-type", default="")
        parser.add_argument("--token", default="hunter2")
        """;

    private const string Circuit = """
        import board, rgbmatrix, framebufferio
        TILES = 2
        panel = rgbmatrix.RGBMatrix(
            width=64, height=32 * TILES, bit_depth=2, tile=TILES,
            rgb_pins=[board.MTX_R1, board.MTX_B1, board.MTX_G1, board.MTX_R2, board.MTX_B2, board.MTX_G2],
            addr_pins=[board.MTX_ADDRA, board.MTX_ADDRB, board.MTX_ADDRC, board.MTX_ADDRD],
            clock_pin=board.MTX_CLK, latch_pin=board.MTX_LAT, output_enable_pin=board.MTX_OE)
        screen = framebufferio.FramebufferDisplay(panel, rotation=90)
        """;

    [Fact]
    public void Options_mean_what_the_flags_do()
    {
        AssertImportsAs(
            """
            {
              "panel": { "width": 64, "height": 32, "driver": "FM6127", "rowDecoder": "shift-reload", "colorOrder": "gbr" },
              "layout": { "rows": 2, "cols": 2, "type": "TOP_RIGHT_DOWN", "rotation": 180 },
              "display": { "brightness": 47 }
            }
            """,
            Options);
        Assert.Equal(["line 19: hardware_mapping", "line 21: multiplexing"], NotCarriedOver(Import(Options)));
    }

    [Theory]
    [InlineData(Arguments, "1 of 96x16")]
    [InlineData(Arguments + "\nargs = parser.parse_args()\no = RGBMatrixOptions()\no.rows = args.led_rows * 2\no.cols = args.led_cols\nif args.led_inverse:\n  o.rows = 8", "1 of 96x32")]
    [InlineData("m = RGBMatrix(16, 3)", "3 of 32x16")]
    [InlineData("C = {'rows': 16, 'cols': 64}\no = RGBMatrixOptions()\no.rows = C['rows']\no.cols = C.get('cols', 32)\no.chain_length = C.get('chain', 5)", "5 of 64x16")]
    [InlineData("C = dict(rows=16, cols=64, chain_length=2)\no = RGBMatrixOptions()\nfor k, v in C.items():\n  setattr(o, k, v)", "2 of 64x16")]
    [InlineData("def start():\n  o = RGBMatrixOptions()\n  o.cols = W\nW = 128\nif __name__ == '__main__':\n  start()", "1 of 128x32")]
    [InlineData("#include \"led-matrix.h\"\nint main() { RGBMatrix::Options o; o.rows = 16; o.chain_length = 2; }", "2 of 32x16")]
    [InlineData("int main() { struct RGBLedMatrixOptions o = { .rows = 64, .cols = 128 }; }", "1 of 128x64")]
    public void The_size_is_what_the_program_would_make_it(string text, string panels) => Assert.Equal(panels, Panels(ConfigOf(text)));

    [Theory]
    [InlineData(Arguments, "defaults", "--led-*")]
    [InlineData("o = RGBMatrixOptions()\no.cols = int(os.environ.get('COLS', '64'))", "cols is assumed to be 64")]
    [InlineData("def start(cols=64):\n  o = RGBMatrixOptions()\n  o.cols = cols", "cols is assumed to be 64", "parameter")]
    [InlineData("o = RGBMatrixOptions()\no.cols = 64", "no panel height", "64x32")]
    [InlineData("o = RGBMatrixOptions()\no.cols = 64\no.brightness = daylight()", "not carried over", "brightness")]
    public void What_is_assumed_or_left_out_is_named(string text, params string[] words) => AssertRemarks(text, words);

    [Theory]
    [InlineData("from sizes import ROWS\no = RGBMatrixOptions()\no.rows = ROWS", "line 3", "ROWS")]
    [InlineData("ROWS = 16\ndef start(ROWS):\n  o = RGBMatrixOptions()\n  o.rows = ROWS", "line 4")]
    [InlineData("o = RGBMatrixOptions()\nif big():\n  o.rows = 64\nelse:\n  o.rows = 32", "line 3 and on line 5")]
    [InlineData("o = RGBMatrixOptions()\no.rows = 16\nprint((\no.cols = 64", "line 3", "not closed")]
    [InlineData("m = rgbmatrix.RGBMatrix(width=64, height=64, rgb_pins=p, addr_pins=[board.A0, board.A1, board.A2])", "address pins")]
    [InlineData("m = rgbmatrix.RGBMatrix(width=64, rgb_pins=p, addr_pins=wires)", "height is missing")]
    public void A_setting_that_cannot_be_followed_is_an_error(string text, params string[] words) => AssertRefused(text, words);

    [Fact]
    public void CircuitPython_gives_its_tiles_its_colours_and_its_rotation()
    {
        AssertImportsAs(
            """{ "board": "adafruit-matrixportal-s3", "panel": { "width": 64, "height": 32, "colorOrder": "rbg" }, "layout": { "rows": 2, "type": "TOP_RIGHT_DOWN", "rotation": 90 } }""", Circuit);
        AssertRemarks(Circuit, "assumed to be a MatrixPortal S3");
    }

    [Theory]
    [InlineData("m = rgbmatrix.RGBMatrix(width=32, bit_depth=4, addr_pins=board.MTX_ADDRESS[:3], **board.MTX_COMMON)", "1 of 32x16", "adafruit-matrixportal-s3")]
    [InlineData("from adafruit_matrixportal.matrix import Matrix\nm = Matrix(height=64, tile_rows=2, serpentine=False)", "2 of 64x32", "adafruit-matrixportal-s3")]
    [InlineData("m = rgbmatrix.RGBMatrix(width=64, rgb_pins=[board.D6], addr_pins=[board.A5, board.A4, board.A3, board.A2])", "1 of 64x32", "esp32-devkit")]
    public void CircuitPython_tells_the_height_by_its_address_pins(string text, string panels, string board) =>
        Assert.Equal((panels, board), (Panels(ConfigOf(text)), ConfigOf(text).Board));

    [Fact]
    public void CircuitPythons_numbered_pins_carry_over()
    {
        DeviceConfig config = ConfigOf("m = RGBMatrix(width=64, rgb_pins=[board.IO4, board.IO5, board.IO6, board.IO7, board.IO15, board.IO16],"
            + " addr_pins=[board.IO1, board.IO2, board.IO8], clock_pin=board.IO10, latch_pin=board.IO11, output_enable_pin=board.IO12)");
        Assert.Equal((Chip.Esp32S3, "4 5 6 7 15 16 1 2 8 -1 -1 11 12 10"), (config.Chip, string.Join(' ', config.Pins)));
    }

    [Fact]
    public void A_damaged_program_gives_a_valid_config_or_an_error() => Fuzz(
        [Options, Arguments, Circuit],
        ["\n", "\n  ", "(", ")", "{", "}", "[", "]", "[:", ",", ":", "=", ".", "\"", "'''", "#", "\\\n", " if ", "\nelse:", "\nelif ", "\ndef ", " not ", ".get(", "**", "//0", "-", "f'{", "None", "😀"],
        1500);
}
