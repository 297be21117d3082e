"""Grading on other people's machines: a Gradescope autograder, and a GitHub Actions template."""

import zipfile
from pathlib import Path

from smt.corpus.files import writing
from smt.course.exports.autograder import autograde as autograde  # the zip's script runs it
from smt.course.exports.kit import graders_python, kit_files, project_files
from smt.course.student.workspace import starting_files
from smt.grading.config import Config
from smt.grading.running.weeks_share import Files, installed_files
from smt.grading.tasks.sheet import Sheet

OWN_SECONDS = 90  # for the grader's own work, beside the submission's
SETUP = """\
#!/usr/bin/env bash
set -euo pipefail
cd "$(dirname "$0")"
umask 022  # solutions run as another user, who needs Python and its libraries
if ! python{python} -m venv venv; then
  python3 -m pip install --target uv uv  # the image has another Python, or cannot make environments
  rm -rf venv
  UV_PYTHON_INSTALL_DIR="$PWD/python" uv/bin/uv venv --seed --python {python} venv
fi
venv/bin/python -m pip install ./project
"""
RUN = """\
#!/usr/bin/env bash
set -euo pipefail
root="${{AUTOGRADER_ROOT:-/autograder}}"
python="$root/source/venv/bin/python"
# End before Gradescope ends us, so that the results so far count.
exec timeout {seconds:.0f} "$python" -I -m smt course autograde {number} "$root"
"""
WORKFLOW = """\
name: Sheet {number}
on: [push, workflow_dispatch]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "{python}"
      - id: kit
        run: pip install ./kit
{steps}"""
STEP = """\
      - name: {task} ({points:g} points)
        if: ${{{{ !cancelled() && steps.kit.outcome == 'success' }}}}
        run: smt exercise check {number} --task {task}
"""


def write_gradescope(sheet: Sheet, config: Config, seed: str, out: Path) -> None:
    """Write the zip. It holds the model solutions and the seed, so it is not for students."""
    seconds = config.limits.submission_seconds + OWN_SECONDS
    scripts = {
        "setup.sh": SETUP.format(python=graders_python(config)),
        "run_autograder": RUN.format(number=sheet.number, seconds=seconds),
    }
    project = installed_files() | project_files("autograder")
    texts = {**scripts, "course.toml": config.text, "seed": seed}
    files = {f"project/{name}": content for name, content in project.items()}
    with writing(out) as stream, zipfile.ZipFile(stream.buffer, "w") as archive:
        for name, content in ({n: text.encode() for n, text in texts.items()} | files).items():
            member = zipfile.ZipInfo(name)
            member.external_attr = (0o100755 if name in scripts else 0o100644) << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED)


def classroom_files(sheet: Sheet, config: Config) -> Files:
    """Return a template repository: the sheet, the week's kit, and a workflow that checks it."""
    steps = "".join(
        STEP.format(task=task.name, number=sheet.number, points=config.worth(sheet, task))
        for task in sheet.tasks
        if not task.bonus
    )
    workflow = WORKFLOW.format(number=sheet.number, steps=steps, python=graders_python(config))
    readme = (
        f"Read [{sheet.module}.md]({sheet.module}.md), and fill in `{sheet.module}.py`.\n\n"
        f"```sh\npip install ./kit\nsmt exercise check {sheet.number}\n```\n\n"
        "Each push runs the same checks: see the Actions tab.\n"
    )
    return {
        **{f"kit/{name}": content for name, content in kit_files(sheet.number, config).items()},
        **starting_files(sheet),
        ".github/workflows/classroom.yml": workflow.encode(),
        "README.md": readme.encode(),
    }
