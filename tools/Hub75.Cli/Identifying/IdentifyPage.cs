using System.Net;
using System.Text.Json;
using System.Text.Json.Serialization;
using Hub75.Identify.Solving;
using Hub75.Simulator.Web;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Hub75.Cli.Identifying;

/// <summary>Serves a session to a browser.</summary>
internal static class IdentifyPage
{
    private static readonly TimeSpan KeepAliveInterval = TimeSpan.FromSeconds(5);

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter() },
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static Task<LocalWebHost> StartAsync(Session session, int port, IPAddress? listenOn) => LocalWebHost.StartAsync(
        port,
        app =>
        {
            app.MapEmbeddedPage(typeof(Solver).Assembly, "identify/");
            app.MapGet("/watch", context => WatchAsync(context, session, app.Lifetime.ApplicationStopping));
            app.MapPost("/answer", Handle<Answer>(answer => session.AnswerAsync(answer.Step, answer.Values)));
            app.MapPost("/undo", Handle<Undo>(async undo => await session.UndoAsync(undo.Step)));
            app.MapPost("/again", Handle<object>(async _ => await session.ShowAgainAsync()));
            app.MapPost("/finish", Handle<Finish>(async finish => await session.FinishAsync(finish.Store)));
        },
        listenOn);

    /// <summary>Sends the view whenever it has changed. The connection's end is how a closed page is noticed.</summary>
    private static async Task WatchAsync(HttpContext context, Session session, CancellationToken stopping)
    {
        using var gone = CancellationTokenSource.CreateLinkedTokenSource(context.RequestAborted, stopping);
        context.Response.ContentType = "text/event-stream";
        View view = await session.PageOpenedAsync();
        try
        {
            for (View? sent = null; ; sent = view, view = await session.KeepAliveAsync())
            {
                // An empty comment makes a connection that has died unannounced fail.
                await context.Response.WriteAsync(view == sent ? ":\n\n" : $"data: {JsonSerializer.Serialize(view, Json)}\n\n", gone.Token);
                await Task.Delay(KeepAliveInterval, gone.Token);
            }
        }
        catch (OperationCanceledException)
        {
            // This is the only way out.
        }
        finally
        {
            await session.PageClosedAsync();
        }
    }

    private static RequestDelegate Handle<T>(Func<T, Task<View?>> act) => async context =>
    {
        View? view = await ReadAsync<T>(context.Request) is { } request ? await act(request) : null;
        IResult reply = view is null ? Results.Text("That is not an answer to this question.\n", statusCode: StatusCodes.Status400BadRequest) : Results.Json(view, Json);
        await reply.ExecuteAsync(context);
    };

    private static async Task<T?> ReadAsync<T>(HttpRequest request)
    {
        try
        {
            return request.HasJsonContentType() ? await JsonSerializer.DeserializeAsync<T>(request.Body, Json) : default;
        }
        catch (JsonException)
        {
            return default;
        }
    }

    private sealed record Answer(int Step, int[] Values);

    private sealed record Undo(int Step);

    private sealed record Finish(bool Store);
}
