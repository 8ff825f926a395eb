"""Folders, vaccines, options, plans and priority lists."""
from reading import Reading, main

GROUPS = "group,population,fatality\n0-4,100,0.001\n5-9,200,0.002\n10-14,300,0.003\n"
VACCINES = "vaccine,efficacy,supply\nA,0.9,100\nB,0.5,200\n"


class Scenarios(Reading):
    def setUp(self):
        super().setUp()
        self.write("groups.csv", GROUPS)
        self.write("vaccines.csv", VACCINES)

    def test_a_folder(self):
        self.write("ngm.tsv", "2\t0\t0\n0\t1\t0\n0\t0\t1\n")
        found = self.check("--r0", "3")
        self.near([found[key] for key in ("population", "radius", "r0", "scale")], [600, 2, 3, 1.5])
        self.assertRegex(self.command("check", ".", "--r0", "3").stdout, "(?s)tabs.*600 people.*factor of 1.5")
        self.assertEqual(self.command("check", "--format", "csv").stdout, GROUPS)
        self.write("contacts.csv", "1")
        self.refused("both there; choose one")
        self.refused("nowhere: no such file", "nowhere")
        self.refused("is a file, not a scenario's folder", "groups.csv", command="solve")

    def test_the_kind_of_a_single_file_is_told_from_its_contents(self):
        for content, key, value in ((GROUPS, "population", 600), (VACCINES, "vaccines", ["A", "B"]),
                                    ("0,5\n10,6\n20,7\n30,8\n", "population", 26), ("1,0\n0,2\n", "radius", 2),
                                    ("from,to,n\na,a,2\na,b,0\nb,a,0\nb,b,1\n", "radius", 2),
                                    ("age,IFR\n0-9,0.001\n10+,0.01\n", "groups", ["0-9", "10+"])):
            self.write("data.txt", content)
            self.assertEqual(self.check("data.txt")[key], value)

    def test_vaccines(self):
        table = "Name;VE (%);Doses available;Doses;Stock;Price\nA twice;90;10%;2;A;1,5 €\nA once;55;;;A;\nB;60;unlimited;1;;2\n"
        found = self.check(".", vaccines=table)["by_vaccine"]
        self.near([found[key] for key in ("efficacy", "supply", "doses", "cost")],
                  [[0.9, 0.55, 0.6], [60, 0, None], [2, 1, 1], [1.5, 0, 2]])
        self.near(self.check(".", "--supply", "5, 50%", vaccines=table)["by_vaccine"]["supply"], [5, 0, 300])
        found = self.check(".", "--vaccine", "a:b:90%:1,200")
        self.assertEqual((found["vaccines"], found["by_vaccine"]["supply"]), (["a:b"], [1200]))
        self.refused(":2: .*above 1.*add %", vaccines="vaccine,efficacy,supply\nA,95,5\n")
        self.refused(":1: the supply column is missing", vaccines="vaccine,efficacy,doses\nA,0.5,500\n")
        self.refused(":1: the efficacy column is missing", vaccines="vaccine,supply\nA,500\n")

    def test_bad_options(self):
        for option, value, message in (("--supply", "1", "1 value for 2 vaccines"), ("--supply", "1,-2", "negative"),
                                       ("--r0", "2,3", "not one number"), ("--r0", "nan", "not a number"),
                                       ("--max-gini", "30", "above 1"), ("--vaccine", "A:0.9", "NAME:EFFICACY:SUPPLY"),
                                       ("--where", "year", "COLUMN=VALUE")):
            self.refused(message, ".", option, value)
        self.warned(self.check(".", "--where", "year=1"), "no effect")

    def test_efficacy_by_group(self):
        self.write("efficacy.csv", "b (%),group,A\n40,10-14,yes\nno,0-4,No\n30,5-9,80%\n")
        self.near(self.check()["efficacy_by_group"], [[None, None], [0.8, 0.3], [0.9, 0.4]])
        self.refused(":2: .*is empty", ".", efficacy="group,A,B\n0-4,,1\n")

    def test_plans(self):
        clean = self.answer("evaluate", plan="group,A,B\n0-4,0,0\n5-9,100,0\n10-14,0,150\n")["outcome"]
        for plan in ("\ufeffgroup;B;A\r\nOct-14;150,0;0\r\n05-Sep;0;100\r\n0-4;0;0\r\nTotal;150;100\r\n",
                     "age,a,b\n5-9,50%,0\n10-14,0,50%\n", "0,0\n100,0\n0,150\n",
                     "B,A,group\n150,0,10-14\n0,100,5-9\n"):
            self.assertEqual(self.answer("evaluate", plan=plan)["outcome"], clean)
        for plan, message in {"group,A,C\n0-4,0,0\n": 'column for "B" is missing',
                              "group,A,B\n0-5,0,0\n": ':2: "0-5" is not a group',
                              "group,A,B\n0-4,0,-1\n": "negative"}.items():
            self.refused(message, command="evaluate", plan=plan)

    def test_our_own_plan_comes_back_whatever_its_labels(self):
        self.write("groups.csv", 'group,population,fatality\n=1+1,100,0.01\n"#2, ""b""",100,0.02\n'
                                 "5-9,100,0.03\n007,100,0.04\n高齢者,100,0.05\n")
        self.write("vaccines.csv", "vaccine,efficacy,supply\n@x,0.9,250\n2,0.5,200\n")
        plan = self.command("solve", "--objective", "fatalities", "--format", "csv").stdout
        score = self.answer("solve", "--objective", "fatalities")["whole_outcome"]["fatality_score"]
        saved = plan.replace("5-9", "05-Sep").replace("007", "7").replace("\n", "\r\n").encode("utf-16")
        for content in plan, saved:
            self.near(self.answer("evaluate", plan=content)["outcome"]["fatality_score"], score)

    def test_both_plans_in_one_file_need_a_choice(self):
        both = "objective,group,A,B\nr0,0-4,10,0\nfatalities,0-4,20,0\n"
        self.refused("--where objective=r0", command="evaluate", plan=both)
        self.near(self.answer("evaluate", "--where", "objective=r0", plan=both)["outcome"]["doses"], 10)

    def test_priority_lists(self):
        def served(content):
            strategies = self.answer("compare", "--supply", "350,0", priority=content)["strategies"]
            return [row[0] for row in strategies[-1]["plan"]]

        for content in "10-14\n0-4\n", "10-14,0-4\n", "Priority\nOct-14\n0 to 4\n", "group,rank\n0-4,2\n10-14,1\n":
            self.near(served(content), [50, 0, 300])
        self.near(served("5+\n"), [0, 50, 300])
        self.refused(':1: "7\\+" takes only part', command="compare", priority="7+\n")
        self.refused(':2: "nurses" is not a group', command="compare", priority="0-4\nnurses\n")


main()
