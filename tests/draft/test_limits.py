"""Past a limit the refusal is clear, nothing outside the folder is read, and no file is lost."""

import pytest

from verify.draft import draft, limits, write_draft
from verify.errors import InputError
from verify.paper import loads

SYSTEM = r"$$\dot S = -aSI, \quad \dot I = aSI$$"
DOUBLING = "".join(rf"\def\m{chr(97 + i)}{{\m{chr(98 + i)}{{}}\m{chr(98 + i)}{{}}}}" for i in range(25))
LAUGHS = '<!DOCTYPE a [<!ENTITY a "ha"><!ENTITY b "&a;&a;">]><article>&b;</article>'


@pytest.mark.parametrize(
    ("text", "suffix", "cause"),
    [
        ("x" * (limits.TEXT_BYTES + 1), ".md", "over the limit of 10 MB"),
        ("\n\\def\\a{\\a}" + SYSTEM.replace("aSI", r"\a"), ".tex", r":2: The macro \\a never ends"),
        (r"\newcommand{\a}[1]{\b{#1#1}}\newcommand{\b}[1]{\a{#1}} $\a{x}$", ".md", "macro"),
        (DOUBLING + r"\ma", ".tex", "limit on expansion"),
        (SYSTEM.replace("aSI", "(" * 5000 + "S" + ")" * 5000, 1), ".tex", ":1: A formula nests over"),
        (SYSTEM.replace("aSI", "(" * 5000, 1), ".tex", "nests over"),
        (SYSTEM.replace("aSI", r"\frac{1}{" * 2000, 1), ".tex", "nests over"),
        (SYSTEM.replace("aSI", r"\dot" * 5000, 1), ".tex", "nests over"),
        ("dS/dt = " + "(" * 5000, ".txt", "nests over"),
        ("<article>" + "<p>" * 5000, ".xml", "nests over"),
        ("<article><p></article>", ".xml", ":1: The XML is broken"),
        (LAUGHS, ".xml", "declares the entity a"),
        ("".join(f"$$x_{{{i}}}' = x_{{{i + 1}}}$$" for i in range(201)), ".tex", "limit of 200 equations"),
        (r"\input{paper}", ".tex", "never ends"),
        (bytes(range(9)) * 50, ".txt", "not a text file"),
        ("{}", ".ipynb", "not read"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "bytes",
)
def test_refusals(drafted, text, suffix, cause):
    with pytest.raises(InputError, match=cause):
        drafted(text, suffix)


def test_a_tower_of_powers_is_a_gap(drafted):
    assert drafted(SYSTEM.replace("aSI", "9^{9^{9^9}}S", 1)).gaps[0].startswith("S ")


@pytest.mark.parametrize("name", ["../outside", "{folder}/outside.tex", "link", "linked/outside"])
def test_input_stays_in_the_folder(tmp_path, name):
    folder = tmp_path / "paper"
    folder.mkdir()
    (tmp_path / "outside.tex").write_text(r"$$\dot X = -qXY, \quad \dot Y = qXY$$ and some more words")
    (folder / "link.tex").symlink_to(tmp_path / "outside.tex")
    (folder / "linked").symlink_to(tmp_path)
    (folder / "main.tex").write_text(rf"\input{{{name.format(folder=tmp_path)}}} We have these: {SYSTEM}")
    result = draft(folder / "main.tex")
    assert result.systems == ("1: line 1: S, I (drafted)",)
    assert "was not read" in result.warnings[0]


@pytest.mark.parametrize("root", ["article", "sbml"])
def test_an_external_entity_is_refused(drafted, tmp_path, root):
    (tmp_path / "other.txt").write_text(SYSTEM)
    with pytest.raises(InputError, match="declares the entity x"):
        drafted(f'<!DOCTYPE {root} [<!ENTITY x SYSTEM "{tmp_path}/other.txt">]><{root}>&x;</{root}>', ".xml")


def test_an_external_dtd_is_not_loaded(drafted, tmp_path):
    (tmp_path / "own.dtd").write_text('<!ENTITY x "dS/dt = -SI, dI/dt = SI">')
    with pytest.raises(InputError, match="No system"):
        drafted(f'<!DOCTYPE article SYSTEM "{tmp_path}/own.dtd"><article><p>&x;</p></article>', ".xml")


def test_a_file_is_replaced_only_when_told(tmp_path):
    source, output = tmp_path / "paper.tex", tmp_path / "paper.yaml"
    source.write_text(SYSTEM)
    output.write_text("mine")
    with pytest.raises(InputError, match="--force"):
        write_draft(source, output)
    assert output.read_text() == "mine"
    assert write_draft(source, output, force=True).text == output.read_text()
    with pytest.raises(InputError, match="the source itself"):
        write_draft(source, source, force=True)


@pytest.mark.parametrize("name", ["absent.tex", ".", "empty.tex"])
def test_nothing_is_written_without_a_system(tmp_path, name):
    (tmp_path / "empty.tex").touch()
    with pytest.raises(InputError):
        write_draft(tmp_path / name, tmp_path / "out.yaml")
    assert not (tmp_path / "out.yaml").exists()


@pytest.mark.parametrize("title", ["a: b # c", "it's {so} [x]", "*a &b !c |", "null", "- x\x85claims: [y]"])
def test_a_documents_text_stays_text(drafted, title):
    paper = loads(drafted(f"# {title}\n{SYSTEM}", ".md").text)
    assert (paper.title, paper.claims) == (title.replace("\x85", " "), ())


def test_a_documents_text_is_no_gap(drafted):
    assert loads(drafted(f"# GAP: a study\n{SYSTEM}", ".md").text).title == "GAP - a study"
