using Hub75.Server.Updating;

namespace Hub75.Server.Control;

/// <summary>The control port's routes: add a line for a new one. Each is made when asked for, so the table takes no heap.</summary>
internal static class Routes
{
    public static Route? Find(string path) => path switch
    {
        "/api/status" => new() { Get = (_, _, _) => null },
        "/api/config" => new() { Get = ConfigRoutes.Get, Put = ConfigRoutes.Put, Limit = ConfigRoutes.LargestBody },
        "/api/catalogue" => new() { Get = CatalogueRoutes.Get },
        "/api/wirings" => new() { Get = CatalogueRoutes.GetWirings },
        "/api/reload" => new() { Post = ConfigRoutes.Reload },
        "/api/restart" => new() { Post = ConfigRoutes.Restart },
        "/api/update" => new() { Open = UpdateUpload.Open, Put = UpdateUpload.Finish, Limit = _ => int.MaxValue },
        "/api/brightness" => new() { Put = DisplayRoutes.PutBrightness },
        "/api/whiteBalance" => new() { Put = ColorRoutes.PutWhiteBalance },
        "/api/power" => new() { Put = DisplayRoutes.PutPower },
        "/api/setting" => new() { Put = SettingRoute.Put, Limit = ConfigRoutes.LargestBody },
        "/api/message" => new() { Put = MessageRoutes.Put, Delete = MessageRoutes.Delete, Limit = MessageRoutes.LargestBody },
        "/api/content" => new() { Get = ContentRoutes.List, Open = ClipUpload.Open, Put = ClipUpload.Finish, Delete = ContentRoutes.Remove, Limit = ClipUpload.LargestBody },
        "/api/play" => new() { Put = ContentRoutes.Play },
        "/api/preview" => new() { Get = Preview.Get },
        "/api/pattern" => new() { Put = DisplayRoutes.PutPattern },
        "/api/probe" => new() { Open = ProbeUpload.Open, Put = ProbeUpload.Show, Limit = device => device.Plan.ScanBufferBytes },
        "/api/claim" => new() { Post = SetupRoutes.Claim, IsForAnyone = true },
        "/api/wifi" => new() { Get = SetupRoutes.Get, Put = SetupRoutes.Join, Limit = SetupRoutes.LargestBody },
        "/api/scan" => new() { Post = SetupRoutes.Scan },
        "/json/info" or "/json/cfg" => new() { Get = (device, request, _) => WledRoutes.Answer(request, device.Services.Identity) },
        _ => PageFile.Exists(path) ? new Route { Get = PageFile.Get } : null,
    };
}
