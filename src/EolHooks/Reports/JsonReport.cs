using System.Text.Json;
using EolHooks.Core;
using EolHooks.Engine.Checks;
using EolHooks.Wording;

namespace EolHooks.Reports;

internal static class JsonReport
{
    public static void Write(CheckResult result) =>
        Print(json =>
        {
            json.WriteNumber("version", 1);
            json.WriteNumber("checked", result.Checked);
            json.WriteStartArray("findings");
            foreach (var finding in result.Findings)
            {
                json.WriteStartObject();
                // JSON has no way to hold bytes that are not UTF-8, so such a name is quoted as git quotes it.
                json.WriteString("path", RawText.IsUtf8(finding.Path.Text) ? finding.Path.Text : finding.Path.ToString());
                json.WriteString("rule", finding.Rule.Name);
                json.WriteString("severity", finding.IsError ? "error" : "warn");
                json.WriteNumber("line", finding.Occurrences.FirstLine);
                json.WriteNumber("count", finding.Occurrences.Count);
                json.WriteString("expected", finding.Expected?.Ending.Key());
                json.WriteBoolean("fixable", finding.Fixable);
                json.WriteString("message", finding.Message());
                json.WriteEndObject();
            }
            json.WriteEndArray();
        });

    /// <summary>Prints one object, in ASCII, with LF on every platform.</summary>
    public static void Print(Action<Utf8JsonWriter> members)
    {
        var buffer = new System.Buffers.ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new() { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            members(json);
            json.WriteEndObject();
        }
        Terminal.Out.Raw(buffer.WrittenSpan);
        Terminal.Out.Raw("\n"u8);
    }
}
