using System.CommandLine;
using System.Text;
using EolHooks.Core;
using EolHooks.Reports;

namespace EolHooks.Commands;

/// <summary>Each script asks the parser itself, through its [suggest] directive, so none lists a command or an option.</summary>
internal sealed class CompletionCommand : Subcommand
{
    private static readonly Dictionary<string, string> Scripts = new()
    {
        ["bash"] = """
            _eolhooks() {
                local IFS=$'\n' word=${COMP_WORDS[COMP_CWORD]} suggestion
                COMPREPLY=()
                for suggestion in $(eolhooks "[suggest:$COMP_POINT]" "$COMP_LINE" 2>/dev/null); do
                    suggestion=${suggestion%$'\r'}
                    [[ $suggestion == "$word"* && $suggestion != /* && $suggestion != -\? ]] && COMPREPLY+=("$suggestion")
                done
                return 0
            }
            complete -o default -F _eolhooks eolhooks
            """,
        ["zsh"] = """
            _eolhooks() {
                local line="${words[1,CURRENT]}"
                local -a suggestions=(${(f)"$(eolhooks "[suggest:${#line}]" "$line" 2>/dev/null)"})
                compadd -- ${suggestions:#/*} || _files
            }
            compdef _eolhooks eolhooks
            """,
        ["fish"] = """
            complete -c eolhooks -a '(set -l line (commandline -cp); eolhooks "[suggest:"(string length -- $line)"]" $line 2>/dev/null | string match -v "/*")'
            """,
        ["powershell"] = """
            Register-ArgumentCompleter -Native -CommandName eolhooks -ScriptBlock {
                param($word, $command, $cursor)
                $position = $cursor - $command.Extent.StartOffset
                eolhooks "[suggest:$position]" $command.ToString().PadRight($position) |
                    Where-Object { $_.StartsWith($word) -and -not $_.StartsWith('/') }
            }
            """,
    };

    private readonly Argument<string> _shell;

    public CompletionCommand()
        : base(
            "completion",
            "Print a completion script for a shell.",
            "completion bash >> ~/.bashrc",
            // In Windows PowerShell 5.1, >> would append UTF-16 to a file in any encoding.
            "completion powershell | Add-Content $PROFILE"
        )
    {
        _shell = Operand("shell", $"One of {string.Join(", ", Scripts.Keys)}.");
        _shell.CompletionSources.Add([.. Scripts.Keys]);
        _shell.HelpName = "shell";
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        var shell = parsed.GetRequiredValue(_shell);
        var script = Scripts.GetValueOrDefault(shell)
            ?? throw new FailureException(
                $"unknown shell {Quoting.Argument(shell)}. Accepted: {string.Join(", ", Scripts.Keys)}."
            );
        // The file that this is appended to may lack its last line ending.
        Terminal.Out.Raw(Encoding.UTF8.GetBytes($"\n{script.ReplaceLineEndings("\n")}\n"));
        return ExitCode.Clean;
    }
}
