#!/usr/bin/env python3
"""Classroom 50's entry point, written by synclab bundle.

It builds the grader in grader.zip, and grades the working directory. Nothing
in the student's checkout is built or run but by the grader.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path


def main():
    # A result that the student committed must not outlive a failure below.
    for name in ("result.json", "release-body.md"):
        if os.path.isdir(name) and not os.path.islink(name):
            shutil.rmtree(name)
        elif os.path.lexists(name):
            os.remove(name)
    if shutil.which("go") is None:
        return 'Go is not installed: give the assignment the runtime {"go": "«slice .GoRelease 2»"}'

    bundle = Path(os.environ.get("CLASSROOM50_BUNDLE_DIR") or Path(__file__).resolve().parent)
    with tempfile.TemporaryDirectory(prefix="synclab-") as scratch:
        source = Path(scratch, "source")
        program = str(Path(scratch, "synclab.exe" if os.name == "nt" else "synclab"))
        with zipfile.ZipFile(bundle / "grader.zip") as archive:
            archive.extractall(source)
        build = ["go", "build", "-trimpath", "-buildvcs=false", "-o", program, "./cmd/synclab"]
        if subprocess.call(build, cwd=source, env={**os.environ, "GOWORK": "off"}) != 0:
            return "The grader did not build: it needs Go «.GoVersion» or later"
        return subprocess.call([program, "grade", "--format", "classroom50", "."])


if __name__ == "__main__":
    sys.exit(main())
