import os
import subprocess
import sys

from tests.run.support import ROOT, SIS


def run_pytest(folder, *flags):
    # Named outright, so that the test does not depend on how odeaudit was installed.
    environment = {**os.environ, "PYTHONPATH": str(ROOT), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    command = [sys.executable, "-m", "pytest", "-p", "verify.pytest_plugin", "-v", *flags]
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True).stdout


def test_each_claim_is_a_test_but_only_on_request(tmp_path):
    (tmp_path / "sis.yaml").write_text(SIS + "  - {id: blurred, kind: r0, skip: Illegible.}\n")
    (tmp_path / "other.yaml").write_text("model: another tool's\n")
    assert "no tests ran" in run_pytest(tmp_path)
    printed = run_pytest(tmp_path, "--odeaudit")
    assert "1 failed, 1 passed, 1 skipped in" in printed
    assert "sis.yaml:9: wrong is refuted, but expected to hold" in printed
    assert "1 passed in" in run_pytest(tmp_path, "--odeaudit", "sis.yaml::right")


def test_a_bad_file_is_an_error_with_its_place(tmp_path):
    (tmp_path / "sis.yaml").write_text(SIS.replace("formula", "formla"))
    printed = run_pytest(tmp_path, "--odeaudit")
    assert "sis.yaml:8: " in printed
    assert "1 error" in printed
