"""A long run shows progress on a terminal, and Ctrl-C gives the best plan so far."""

import json
import os
import pty
import random
import select
import signal
import subprocess

from harness import PROGRAM, Case, main

GROUPS = 40


class Terminal(Case):
    def hard_scenario(self):
        """A hollow, lopsided matrix, whose proof to a gap of 0 does not end."""
        rng, size = random.Random(1), range(GROUPS)
        self.write("groups.csv", "group,population\n" + "".join(f"g{i},1000\n" for i in size))
        matrix = [",".join(f"{(i != k) * rng.random() ** 8:.6f}" for k in size) for i in size]
        self.write("ngm.csv", "\n".join(matrix) + "\n")
        return ["solve", ".", "--vaccine", "A:0.95:30%", "--objective", "r0", "--gap", "0"]

    def assert_stopped_with_a_plan(self, answer):
        self.assertEqual(answer["status"], "limit")
        self.assertLessEqual(answer["whole_outcome"]["doses"], 300 * GROUPS)
        self.assertLess(answer["value"], answer["baseline"]["r"])

    def test_progress_and_ctrl_c(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        words = [PROGRAM, *self.hard_scenario(), "--time-limit", "600", "--format", "json"]
        with subprocess.Popen(words, cwd=self.folder, stdout=subprocess.PIPE, stderr=terminal) as run:
            self.addCleanup(os.close, terminal)
            try:
                shown = b""
                while b"Ctrl-C stops" not in shown and select.select([screen], [], [], 60)[0]:
                    shown += os.read(screen, 4096)
                run.send_signal(signal.SIGINT)
                output, _ = run.communicate(timeout=60)
            finally:
                run.kill()
        self.assertRegex(shown, rb"\r\d+ s: .*Ctrl-C stops")
        self.assertEqual(run.returncode, 0)
        self.assert_stopped_with_a_plan(json.loads(output))

    def test_a_time_limit(self):
        self.assert_stopped_with_a_plan(self.json(*self.hard_scenario(), "--time-limit", "0.05"))


main()
