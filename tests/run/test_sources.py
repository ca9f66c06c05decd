from pathlib import Path

from verify.run.sources import find


def touch(folder, *names):
    for name in names:
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).touch()


def test_a_folder_gives_its_claim_files_once_and_in_order(tmp_path, monkeypatch):
    touch(tmp_path, "b.yml", "a.YAML", "table.csv", ".hidden.yaml", ".github/ci.yml", "2020/c.yaml")
    monkeypatch.chdir(tmp_path)
    problems = []
    assert find([".", tmp_path / "b.yml"], problems) == [Path("a.YAML"), Path("b.yml"), Path("2020/c.yaml")]
    assert problems == []


def test_a_second_file_with_the_same_id_is_named_and_left_out(tmp_path):
    touch(tmp_path, "one/sir.yaml", "two/SIR.yml", "two/seir.yaml")
    problems = []
    assert find([tmp_path], problems) == [tmp_path / "one/sir.yaml", tmp_path / "two/seir.yaml"]
    [problem] = problems
    assert problem.file == str(tmp_path / "two/SIR.yml")
    assert str(tmp_path / "one/sir.yaml") in problem.cause


def test_a_folder_without_claim_files_is_a_problem(tmp_path):
    touch(tmp_path, "notes.txt")
    problems = []
    assert find([tmp_path], problems) == []
    assert "holds no claim files" in problems[0].cause
