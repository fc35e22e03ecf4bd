using System.ComponentModel;
using System.Diagnostics;

namespace Hub75.Simulator.Web;

public static class Browser
{
    /// <summary>Opens a page in the user's browser. Without a desktop or a browser it does nothing.</summary>
    public static void Open(Uri page)
    {
        // With no display, xdg-open would start a text browser in the terminal.
        bool hasDesktop = OperatingSystem.IsWindows() || OperatingSystem.IsMacOS()
            || !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("DISPLAY") + Environment.GetEnvironmentVariable("WAYLAND_DISPLAY"));
        try
        {
            if (hasDesktop)
            {
                Process.Start(new ProcessStartInfo(page.AbsoluteUri) { UseShellExecute = true })?.Dispose();
            }
        }
        catch (Win32Exception)
        {
            // The caller has printed the address.
        }
    }
}
