using EolHooks.Core;
using EolHooks.Core.Policy;

namespace EolHooks.Tests.Core;

public class PathPatternTests
{
    [TestCase("a.sh b/c.sh", "a.cs", null, "*.sh")]
    [TestCase("b/a.sh b/c/d.sh", "a.sh", null, "/b/**/*.sh")]
    [TestCase("b/a b/c b/d b/e.sh", "e.sh", null, "/b/**")]
    [TestCase("a/run b/run", "a/x b/x", null, "/a/run /b/run")]
    [TestCase("a/run b/run", "a/x b/x", "", "run")]
    [TestCase("a/run b/run", "a/x b/x c/run", "", "/a/run /b/run")]
    [TestCase("a/bin/x a/bin/y b/bin/z", "a/x b/x", "", "**/bin/**")]
    [TestCase("a/x.py b/y.py", "", "a/z.py b/z.py", "*.py")]
    [TestCase("a/x.py b/y.py", "", "a/1.py a/2.py b/1.py b/2.py b/3.py", "/a/x.py /b/y.py")]
    public void Patterns_match_every_member_and_no_other_file(string members, string others, string harmless, string patterns)
    {
        var chosen = PathPattern.Of(
            [.. Paths(members).Select(path => (path, PatternLimit.ItsType))],
            Paths(others),
            harmless is null ? null : new(Paths(harmless), PerMember: 2, AtAnyDepth: true)
        );
        Assert.That(chosen.Select(pattern => pattern.ForAttributes("")), Is.EquivalentTo(patterns.Split(' ')));
    }

    private static RepoPath[] Paths(string list) =>
        [.. list.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(path => new RepoPath(path))];
}
