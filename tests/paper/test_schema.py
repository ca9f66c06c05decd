import json
import re
from pathlib import Path

import pytest
from jsonschema import Draft7Validator
from ruamel.yaml import YAML

from verify.paper import layout, limits, loads
from verify.paper.schema import json_schema

ROOT = Path(__file__).parents[2]
MANUAL = ROOT / "docs" / "claim-files.md"


def accepts(text):
    return Draft7Validator(json_schema()).is_valid(YAML(typ="safe").load(text))


def test_the_published_schema_is_valid_and_current():
    Draft7Validator.check_schema(json_schema())
    published = json.loads((ROOT / "docs" / "claim-file.schema.json").read_text())
    assert published == json_schema(), "run: python -m verify.paper.schema > docs/claim-file.schema.json"


@pytest.mark.parametrize("path", sorted((ROOT / "claims").glob("*.yaml")), ids=lambda path: path.stem)
def test_the_schema_accepts_the_audited_papers(path):
    assert accepts(path.read_text(encoding="utf-8"))


@pytest.mark.parametrize(
    ("good", "bad"),
    [
        ("kind: equilibrium, at: E0", "kind: equilibrium"),
        ("kind: equilibrium, at: E0, note: x", "kind: equilibrium, at: E0, formula: x"),
        ("kind: control, skip: out of reach", "kind: control"),
        ("kind: stability, at: E0, is: stable", "kind: stability, at: E0, is: steady"),
        ("kind: next_generation, at: E0, F: [[beta]]", "kind: next_generation, at: E0"),
        ("kind: endemic_count, count: 0", "kind: endemic_count, count: -1"),
        ("kind: equilibrium, at: E0, at_values: true", "kind: equilibrium, at: E0, at_values: 3"),
    ],
)
def test_the_schema_agrees_with_validation(sir, problems, good, bad):
    good, bad = (sir(f"{{id: a, {keys}}}") for keys in (good, bad))
    assert accepts(good) and loads(good).claims
    assert not accepts(bad) and problems(bad)


def test_the_manual_has_every_key_and_limit_and_its_example_loads():
    manual = MANUAL.read_text(encoding="utf-8")
    tables = (layout.FILE, layout.PAPER, layout.READING, layout.PARAMETER, layout.CLAIM)
    assert [key for table in tables for key in table if f"`{key}`" not in manual] == []
    assert [name for name, most in vars(limits).items() if name.isupper() and f"{most:,}" not in manual] == []
    example = re.search(r"```yaml\n(.*?)```", manual, re.DOTALL)[1]
    assert accepts(example) and loads(example).claims
