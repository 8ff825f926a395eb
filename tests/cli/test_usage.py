"""Help, and mistakes on the command line."""

import re

from harness import PAPER, Case, main

MISTAKES = [
    (["solv"], "did you mean solve?"),
    (["solve", PAPER, "--objectve", "r0"], "did you mean --objective?"),
    (["solve", PAPER, "--symmetrise"], "did you mean --symmetrize?"),
    (["solve", PAPER, "-local"], "did you mean --local?"),
    (["solve", PAPER, "--objective", "R0"], "did you mean r0?"),
    (["solve", PAPER, "--format", "xml"], "the choices are text|csv|json"),
    (["solve", PAPER, "--objective"], "--objective needs a value"),
    (["solve", PAPER, "--gap", "--local"], "--gap needs a value"),
    (["solve", PAPER, "--local=yes"], "--local takes no value"),
    (["solve", PAPER, "--gap", "nan"], "--gap cannot be 'nan'"),
    (["solve", PAPER, "--gap", "5"], "for 1%, give 0.01"),
    (["solve", PAPER, "--time-limit", "-1"], "--time-limit cannot be '-1'"),
    (["solve", PAPER, "--threads", "2.5"], "give a whole number"),
    (["solve", PAPER, "--plan", "p.csv"], "it is an option of evaluate"),
    (["solve", PAPER, "extra"], "one argument too many"),
    (["solve", PAPER, "-o", "plan.svg"], "solve draws no chart"),
    (["solve", PAPER, "-o", "plan.xlsx"], "a spreadsheet opens .csv"),
    (["solve", PAPER, "--ngm", "a", "--contacts", "b"], "give one of them"),
    (["solve", "nowhere"], "nowhere"),
    (["evaluate", PAPER], "evaluate needs --plan"),
    (["report", PAPER], "report needs --output"),
]


class Usage(Case):
    def test_each_mistake_gets_one_line_and_exit_code_2(self):
        for words, remedy in MISTAKES:
            with self.subTest(words):
                done = self.vaxalloc(*words, code=2)
                self.assertIn(remedy, done.stderr)
                self.assertEqual((done.stdout, done.stderr.count("\n")), ("", 1))

    def test_every_command_has_help_with_examples(self):
        overview = self.vaxalloc("--help").stdout
        commands = re.findall(r"^  (\w+) ", overview.split("Commands:")[1].split("\n\n")[0], re.M)
        self.assertLessEqual({"solve", "evaluate", "report"}, set(commands))
        for command in commands:
            text = self.vaxalloc(command, "--help").stdout
            self.assertIn(f"vaxalloc {command} ", text.split("Examples:")[1])
        self.assertEqual(self.text("help", "solve"), self.text("solve", "-h"))

    def test_no_arguments_is_bad_usage(self):
        self.assertIn("Usage:", self.vaxalloc(code=2).stderr)

    def test_version(self):
        self.assertRegex(self.text("--version"), r"^vaxalloc \d+\.\d+\.\d+$")

    def test_a_value_may_follow_an_equals_sign(self):
        answer = self.json("solve", "--objective=fatalities", "--supply=10,0", PAPER)
        self.assertEqual(answer["whole_outcome"]["doses"], 10)


main()
