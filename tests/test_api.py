import json
import os
import subprocess
import sys

import pytest

import verify
from tests.run.support import ROOT, SIS


@pytest.fixture(scope="module")
def audit(tmp_path_factory):
    folder = tmp_path_factory.mktemp("papers")
    (folder / "sis.yaml").write_text(SIS)
    (folder / "<bad>.yaml").write_text("model: 3\n")
    return verify.check(folder, cache=None, jobs=1)


def test_an_audit_says_what_is_unexpected(audit):
    assert [(claim.id, claim.verdict) for claim in audit.claims] == [
        ("right", "proved"),
        ("wrong", "refuted"),
    ]
    assert [claim.id for claim in audit.unexpected] == ["wrong"]
    assert audit.problems[0].file.endswith("<bad>.yaml")
    assert not audit.passed


def test_an_audit_survives_json(audit):
    assert verify.Audit.from_json(json.loads(json.dumps(audit.to_json()))) == audit


@pytest.mark.parametrize("data", [[], {"format": 2, "papers": []}, {"format": 1, "papers": [{"claims": 3}]}])
def test_other_json_is_refused(data):
    with pytest.raises(verify.InputError):
        verify.Audit.from_json(data)


def test_a_notebook_shows_typeset_maths(audit):
    html = audit._repr_html_()
    assert "data:image/svg+xml" in html
    assert "&lt;bad&gt;" in html


@pytest.mark.parametrize("source", ["absent.yaml", []])
def test_nothing_to_check_is_an_error(source):
    with pytest.raises(verify.InputError):
        verify.check(source)


def test_a_script_needs_no_main_guard_and_runs_once(tmp_path):
    (tmp_path / "sis.yaml").write_text(SIS)
    (tmp_path / "script.py").write_text(
        """
import verify
print("started")
paper = verify.load("sis.yaml")
audit = verify.check(paper)
verify.report(audit, "first")
paths = verify.report("sis.yaml", "second")
point = verify.derive(paper).to_json()["disease_free"]
print(len(audit.unexpected), all(path.exists() for path in paths), point["S"])
"""
    )
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    printed = subprocess.check_output([sys.executable, "script.py"], cwd=tmp_path, env=environment, text=True)
    assert printed == "started\n1 True Lambda/mu\n"
    assert (tmp_path / "second" / "sis.html").exists()
