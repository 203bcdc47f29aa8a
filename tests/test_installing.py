"""The ways to install agree with each other, and none takes reportgen from PyPI."""

import re
from pathlib import Path

import pytest
from ruamel.yaml import YAML

ROOT = Path(__file__).parents[1]
WORKFLOW = ROOT / ".github/workflows/install.yml"
_NAME = r"(?<![\w./-])(?:tunnel[-_.])?reportgen"
# After an installer's command, or as a line of requirements. `name @ address` names its source.
BY_NAME = re.compile(
    rf"\b(?:pip3?|pipx|uv|uv tool|poetry|conda|mamba|micromamba) +(?:install|add|download)\b"
    rf"[^\n`#;,]*?{_NAME}(?![\w/.-])(?!(?:\[[\w,]+\])? *@)"
    rf"|\b(?:uvx|pipx run) +{_NAME}"
    rf"|{_NAME}(?:\[[\w,]+\])? *(?:[=~>]=|<) *\d"
    rf"|^ *- +{_NAME}(?:\[[\w,]+\])? *$",
    re.I | re.M,
)


def read(path):
    return path.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "text, by_name",
    [
        ('run pip install "tunnel-reportgen[cluster]"', True),
        ("python -m pip install -U numpy reportgen", True),
        ("conda install -c conda-forge reportgen", True),
        ("uvx tunnel_reportgen", True),
        ("tunnel-reportgen==0.2.0", True),
        ("  - pip:\n    - tunnel-reportgen\n", True),
        ('pip install ".[docx]"  # adds Word to reportgen', False),
        ('pip install "tunnel-reportgen[docx] @ git+https://example.org/reportgen@v1"', False),
        ("pip install ./tunnel_reportgen-0.2.0-py3-none-any.whl", False),
    ],
)
def test_an_install_by_name_is_recognised(text, by_name):
    assert bool(BY_NAME.search(text)) == by_name


def test_nothing_installs_reportgen_by_a_name():
    """Neither `tunnel-reportgen` nor `reportgen` on PyPI is ours."""
    folders = ("docs", "reportgen", "templates", "inputs", "tools", "benchmarks", ".github", ".ci")
    files = [*ROOT.iterdir(), *(path for name in folders for path in (ROOT / name).rglob("*"))]
    kinds = ("", ".md", ".py", ".j2", ".po", ".js", ".yaml", ".yml", ".toml", ".txt")
    texts = {path: read(path) for path in files if path.suffix in kinds and path.is_file()}
    assert WORKFLOW in texts
    assert {path: found for path, text in texts.items() if (found := BY_NAME.findall(text))} == {}


def commands_of(page):
    """Those of its shell blocks, and those of its tables that install Pango."""
    text = read(ROOT / page)
    lines = "".join(re.findall(r"(?s)```sh\n(.*?)```", text)).splitlines()
    pango = re.findall(r"`((?:sudo apt-get|brew|pacman) [^`]+)`", text)
    return {line.partition("#")[0].strip() for line in lines} | set(pango)


def test_the_workflow_runs_the_commands_of_the_manual():
    jobs = YAML(typ="safe").load(WORKFLOW)["jobs"]
    run = "\n".join(step.get("run", "") for job in jobs.values() for step in job["steps"])
    commands = commands_of("README.md") | commands_of("docs/install.md")
    assert {command for command in commands if command not in run} == {"reportgen serve my-tunnel"}


def test_the_conda_environment_brings_pango_from_conda_forge():
    environment = YAML(typ="safe").load(ROOT / "environment.yml")
    assert f"conda activate {environment['name']}" in commands_of("README.md")
    assert environment["channels"] == ["conda-forge", "nodefaults"]
    assert "pango" in environment["dependencies"]
