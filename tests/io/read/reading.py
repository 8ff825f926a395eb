"""Runs the command on small invented files. A suite ends with `main()`."""
import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

sys.path.append(str(Path(__file__).parents[2] / "cli"))
from harness import PROGRAM, main  # noqa: E402, F401


class Reading(unittest.TestCase):
    """Keyword arguments are files, as text or bytes, for the option of that name."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = folder.name

    def write(self, name, content):
        with open(os.path.join(self.folder, name), "wb") as file:
            file.write(content.encode() if isinstance(content, str) else content)

    def command(self, *words, **files):
        for option, content in files.items():
            self.write(option + ".in", content)
            words += ("--" + option, option + ".in")
        return subprocess.run([PROGRAM, *words], cwd=self.folder, capture_output=True,
                              encoding="utf-8", timeout=60)

    def answer(self, *words, **files):
        run = self.command(*words, "--format", "json", **files)
        self.assertEqual(run.returncode, 0, (run.stderr, files))
        return json.loads(run.stdout)

    def check(self, *words, **files):
        return self.answer("check", *words, **files)

    def refused(self, message, *words, command="check", **files):
        run = self.command(command, *words, **files)
        self.assertEqual((run.returncode, run.stdout), (2, ""), files)
        self.assertRegex(run.stderr, message)

    def near(self, found, expected):
        if isinstance(expected, list):
            self.assertEqual(len(found), len(expected), found)
            for a, b in zip(found, expected):
                self.near(a, b)
        elif expected is None:
            self.assertIsNone(found)
        else:
            self.assertAlmostEqual(found, expected, delta=1e-12 * abs(expected))

    def warned(self, found, message):
        self.assertRegex("\n".join(found["warnings"]), message)

    def assumed(self, found, message):
        self.assertRegex("\n".join(found["assumptions"]), message)
