"""Runs the command on small invented files. A suite ends with `main()`."""
import io
import json
import os
import subprocess
import sys
import tempfile
import unittest

PROGRAM = os.path.abspath(sys.argv[1])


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


def main():
    runner = unittest.TextTestRunner(io.StringIO())
    result = unittest.main(argv=sys.argv[:1] + sys.argv[2:], exit=False, testRunner=runner).result
    for test, trace in result.failures + result.errors:
        print(f"{test}\n{trace}")
    failed = len({getattr(test, "test_case", test).id() for test, _ in result.failures + result.errors})
    print(f"{result.testsRun - failed} passed, {failed} failed")
    sys.exit(failed > 0)
