"""The manual: its examples run as printed, its links hold, and it names all that is public.

The blocks of a page run in order, in one folder. A `python` block is a doctest, or a script in
which a comment after `print` starts with the first line printed. A `console` block is commands and
their output. An `sh` block installs or builds, so only its make targets are checked.
"""

import ast
import contextlib
import dataclasses
import doctest
import inspect
import io
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import pybiddy
import pybiddy.formats
import pybiddy.verify
from pybiddy._cli import _COMMANDS, main

ROOT = Path(__file__).resolve().parents[1]
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), ROOT / "vendor/biddy/README.md"])
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.DOTALL | re.MULTILINE)
COMMAND = re.compile(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)

every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


def read(page):
    return page.read_text(encoding="utf-8")


def run_doctest(code, names, page, line):
    test = doctest.DocTestParser().get_doctest(code, {}, page.name, str(page), line)
    test.globs = names  # The parser would take a copy, and later blocks go on from this one.
    report = []
    result = doctest.DocTestRunner(verbose=False).run(test, out=report.append, clear_globs=False)
    assert not result.failed, "".join(report)


def run_script(code, names, page, line):
    code = "\n" * line + code
    for statement in ast.parse(code).body:
        with contextlib.redirect_stdout(io.StringIO()) as output:
            exec(compile(ast.Module([statement], []), str(page), "exec"), names)
        source = code.splitlines()[statement.end_lineno - 1]
        if claim := re.fullmatch(r"print\(.*\)  # (.*)", source):
            printed = output.getvalue().splitlines()[0]
            assert re.match(rf"{re.escape(printed)}($|[,:;] )", claim[1]), (source, printed)


def run_command(command, monkeypatch):
    """A shell runs all but pybiddy itself, since an interpreter for each line would be slow."""
    shell, arguments = re.fullmatch(r"(.*?)(?:(?:^| \| )pybiddy (.*))?", command).groups()
    piped = subprocess.run(shell, shell=True, check=True, stdout=subprocess.PIPE).stdout
    if arguments is None:
        return piped.decode()
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(piped)))
    with contextlib.redirect_stdout(io.StringIO()) as output, contextlib.redirect_stderr(output):
        assert main(shlex.split(arguments)) in (0, 1), output.getvalue()
    return output.getvalue()


@every_page
def test_examples_run_as_printed(page, tmp_path, monkeypatch, request):
    monkeypatch.chdir(tmp_path)
    text, names = read(page), {"__name__": "__main__"}
    for block in BLOCK.finditer(text):
        language, code = block.groups()
        line = text.count("\n", 0, block.start(2))
        if language in ("python", "pycon"):
            if "build/libbiddy/" in code:
                Path("build").symlink_to(request.getfixturevalue("libbiddy").parents[1])
            run = run_doctest if code.startswith(">>>") else run_script
            run(code, names, page, line)
        elif language == "console":
            for command, expected in COMMAND.findall(code):
                assert run_command(command, monkeypatch) == expected, command
        else:
            # test_installed_library.py compiles the C.
            assert language in ("sh", "c", "text", "toml"), f"line {line}: nothing runs this block"


def anchors(page):
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", read(page)), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


@every_page
def test_links_lead_somewhere(page):
    prose = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", read(page)))
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchors(target).count(anchor) == 1, f"{path}#{anchor}"


@every_page
def test_make_targets_exist(page):
    makefile = page.with_name("Makefile")
    rules = read(makefile if makefile.exists() else ROOT / "Makefile")
    shell = "".join(code for language, code in BLOCK.findall(read(page)) if language == "sh")
    named = re.findall(r"`make ([a-z][\w-]*)", read(page))
    named += re.findall(r"^make ([a-z][\w-]*)", shell, re.MULTILINE)
    assert [name for name in named if not re.search(rf"^{name}:", rules, re.MULTILINE)] == []


def test_the_readme_lists_every_page():
    readme = read(ROOT / "README.md")
    assert [p.name for p in ROOT.glob("docs/*.md") if f"| [docs/{p.name}]" not in readme] == []


def public_names(module):
    for name in module.__all__:
        yield name, name
        value = getattr(module, name)
        if inspect.isclass(value):
            members = set(dir(value)) - set(dir(Exception))
            if dataclasses.is_dataclass(value):
                members |= {field.name for field in dataclasses.fields(value)}
            yield from ((name, member) for member in members if not member.startswith("_"))


@pytest.mark.parametrize(
    ("module", "page"),
    [(pybiddy, "reference"), (pybiddy.verify, "verification"), (pybiddy.formats, "formats")],
)
def test_every_public_name_is_in_the_manual(module, page):
    text = read(ROOT / "docs" / f"{page}.md")
    code = [code for _, code in BLOCK.findall(text)] + re.findall(r"`(.+?)`", BLOCK.sub("", text))
    words = set(re.findall(r"\w+", " ".join(code)))
    assert sorted(name for name in public_names(module) if name[1] not in words) == []


@pytest.mark.parametrize("command", _COMMANDS)
def test_every_option_is_in_the_manual(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    options = set(re.findall(r"^  (?:-\w[^,\n]*, )?(--[\w-]+)", capsys.readouterr().out, re.M))
    known = re.findall(r"--[\w-]+", read(ROOT / "docs" / "formats.md"))
    assert options - set(known) == {"--help"}
