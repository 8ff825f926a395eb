"""Every form of a matrix, and which way round it is."""
from reading import Reading, main

GROUPS = "group,population\n0-4,100\n5-9,100\n10+,100\n"
MATRIX = [[1, 2, 3], [4, 5.5, 6], [7, 0, 9]]
BANDS = ["0-4", "5-9", "10+"]


def long_form(header, line, labels=BANDS):
    return header + "".join(line.format(i=labels[i], k=labels[k], x=MATRIX[i][k])
                            for k in range(3) for i in range(3))


SAME = {
    "bare": "1,2,3\n4,5.5,6\n7,0,9\n",
    "NumPy": "# contacts\n1.0e+00 2.0e+00 3.0e+00\n4.0e+00 5.5e+00 6.0e+00\n7.0e+00 0.0e+00 9.0e+00\n",
    "decimal commas": "1;2;3\n4;5,5;6\n7;0;9\n",
    "decimal commas and spaces": "1,0 2,0 3,0\n4,0 5,5 6,0\n7,0 0,0 9,0\n",
    "a title with a number": "Contacts per day: survey, 2008\n1,2,3\n\n4,5.5,6\n7,0,9\n",
    "header only": "V1,V2,V3\n1,2,3\n4,5.5,6\n7,0,9\n",
    "header of numbers": "0,1,2\n1,2,3\n4,5.5,6\n7,0,9\n",
    "header of lower bounds": "0,5,10\n1,2,3\n4,5.5,6\n7,0,9\n",
    "header, shuffled": "X10.,X0.4,X5.9\n9,7,0\n3,1,2\n6,4,5.5\n",
    "rows only": "5-9,5.5,4,6\n0-4,2,1,3\n10+,0,7,9\n",
    "both, shuffled apart": "age,[10;oo),[0;5),[5;10)\n05-Sep,6,4,5.5\n>=10,9,7,0\n00-04,3,1,2\n",
    "unquoted intervals": ",[0,5),[5,10),10+\n[0,5),1,2,3\n[5,10),4,5.5,6\n10+,7,0,9\n",
    "pandas": ",0,1,2\n0,1,2,3\n1,4,5.5,6\n2,7,0,9\n",
    "numbers, shuffled": "age,10,0,5\n5,6,4,5.5\n0,3,1,2\n10,9,7,0\n",
    "numbers with a corner": "0,0,5,10\n0,1,2,3\n5,4,5.5,6\n10,7,0,9\n",
    "R's write.table": '"0-4" "5-9" "10+"\n"0-4" 1 2 3\n"5-9" 4 5.5 6\n"10+" 7 0 9\n',
    "R's numbered rows": '"","0-4","5-9","10+"\n"1",1,2,3\n"2",4,5.5,6\n"3",7,0,9\n',
    "R's print": "[,1] [,2] [,3]\n[1,] 1 2 3\n[2,] 4 5.5 6\n[3,] 7 0 9\n",
    "a named index": "to,5-9,0-4,10+\nfrom,,,\n0-4,2,1,3\n5-9,5.5,4,6\n10+,0,7,9\n",
    "totals": ",0-4,5-9,10+,Total\n0-4,1,2,3,6\n5-9,4,5.5,6,15.5\n10+,7,0,9,16\nAll,12,7.5,18,37.5\n",
    "two label columns": ",,Partner\nAge,,0-4,5-9,10+\n,0-4,1,2,3\n,5-9,4,5.5,6\n,10+,7,0,9\n",
    "labels last": "0-4,5-9,10+,age\n4,5.5,6,5-9\n1,2,3,0-4\n7,0,9,10+\n",
    "long": long_form("from,to,value\n", "{i},{k},{x}\n") + "Total,,37.5\n",
    "long, partner first": long_form("contact_age,mean,participant_age\n", "{k},{x},{i}\n"),
    "long, to before from": long_form("to,from,value\n", "{k},{i},{x}\n"),
    "long, R's melt": long_form('"","Var1","Var2","value"\n', '"1","{i}","{k}",{x}\n'),
    "long, socialmixr": long_form("contact.age.group,age.group,contacts\n", "{k},{i},{x}\n"),
    "long, no header": long_form("", "{i}\t{k}\t{x}\n"),
    "long, from 1": long_form("", "{i} {k} {x}\n", [1, 2, 3]),
    "long, from 0": long_form("i,j,x\n", "{i},{k},{x}\n", [0, 1, 2]),
    "Matrix Market": "%%MatrixMarket matrix coordinate real general\n% note\n3 3 9\n"
                     + long_form("", "{i} {k} {x}\n", [1, 2, 3]),
    "Matrix Market, dense": "%%MatrixMarket matrix array real general\n3 3\n" + long_form("", "{x}\n"),
}

STACKED = "Home,a,b\na,1,2\nb,3,4\n\nWork,a,b\na,5,6\nb,7,8\n"
SURVEYS = "wave,from,to,value\n" + "".join(
    f"{wave},{i},{k},{wave}\n" for wave in (1, 2) for i in "ab" for k in "ab")
MARKET = "%%MatrixMarket matrix coordinate real general\n"

REFUSED = {
    "1,2,3\n4,NA,6\n7,8,9\n": r':2: .*column 2 \("NA"\)',
    ",2,3\n4,5,6\n7,8,9\n": r":1: .*column 1 \(an empty cell\)",
    ",0-4,5-9,10+\n0-4,1,2,3\n5-9,4,,6\n10+,7,8,9\n": r':3: .*row "5-9", column "5-9" \(an empty',
    "1,2,3\n4,5\n7,8,9\n": r":2: .*column 3 \(an empty cell\)",
    "1,2,3\n4,5,6,7\n7,8,9\n": r":2: this row has 4 cells",
    "1,2,3\n4,-5,6\n7,8,9\n": r":2: .*negative",
    "1.5,2,3\n4,5,6\n": r"2 rows and 3 columns.*not square",
    "1.5,2,3\n4,5,6\n7,8,9\n1,2,3\n": r"4 rows and 3 columns",
    "1,2\n3,4\n": r"has 2 groups, but groups.in has 3.*--matrix-bands",
    ",a,b,c\na,1,2,3\nb,4,5,6\nc,7,8,9\n": r':2: "a" is not a group of groups.in',
    ",a,b,c\na,1,2,3\nb,4,5,6\nd,7,8,9\n": r'"c" is on only one side',
    ",a,b,b\na,1,2,3\nb,4,5,6\nc,7,8,9\n": r':1: two columns are labelled "b"',
    "from,to,value\n0-4,0-4,\n0-4,5+,1\n5+,0-4,1\n5+,5+,1\n": r":2: .*an empty cell",
    "from,to,value\n0-4,0-4,some\n0-4,5+,1\n5+,0-4,1\n5+,5+,1\n": r':2: .*"some"',
    "from,to,value\na,b,1\nb,a,1\na,b,2\n": r":4: .*also on line 2; keep one",
    "from,to,low,high\na,b,1.5,2.5\nb,a,1.5,2.5\n": r"--value-column",
    STACKED: r':5: 2 tables are stacked here: "Home", "Work"; choose one with --sheet',
    "1.5,2\n3,4\n\n5,6\n7,8\n": r"2 tables are stacked",
    SURVEYS: r':6: .*--where wave=1 \(column "wave" has "1", "2"\)',
    MARKET + "3 4 0\n": r":2: .*not square",
    MARKET + "3 3 2\n1 1 1\n": r"ends before",
    MARKET + "3 3 1\n1 1 1\n2 2 1\n": r":4: there are more entries",
    MARKET + "3 3 1\n0 1 1\n": r":3: .*outside",
    MARKET + "3 3 1\n1 1 nan\n": r":3: ",
    MARKET + "2000000 2000000 0\n": r"limit of 1,000,000",
    MARKET.replace("real", "complex") + "3 3 0\n": r":1: this kind",
}


class Matrices(Reading):
    def test_every_form_reads_as_the_clean_file(self):
        for form, content in SAME.items():
            with self.subTest(form):
                found = self.check(groups=GROUPS, contacts=content)
                self.assertEqual((found["groups"], found["matrix"], found["warnings"]), (BANDS, MATRIX, []))

    def test_refusals_name_the_line_and_the_remedy(self):
        for content, message in REFUSED.items():
            with self.subTest(message):
                self.refused(message, groups=GROUPS, contacts=content)

    def test_stacked_tables_can_be_chosen(self):
        for choice in "work", "2":
            self.assertEqual(self.check("--sheet", choice, ngm=STACKED)["matrix"], [[5, 6], [7, 8]])
        self.assertEqual(self.check("--where", "wave=2", ngm=SURVEYS)["matrix"], [[2, 2], [2, 2]])
        self.refused('that column has "1", "2"', "--where", "wave=3", ngm=SURVEYS)
        wide = "place,age,a,b\nhome,a,1,2\nhome,b,3,4\nwork,a,5,6\nwork,b,7,8\n"
        self.refused("stacked.*--where", ngm=wide)
        self.assertEqual(self.check("--where", "place=work", ngm=wide)["matrix"], [[5, 6], [7, 8]])

    def test_whole_numbers_are_not_mistaken_for_labels(self):
        for rows in [[0, 1], [1, 0]], [[0, 1, 2], [1, 0, 1], [2, 1, 0]], [[1, 1, 1], [1, 2, 1], [2, 1, 3]]:
            self.assertEqual(self.check(ngm="\n".join(",".join(map(str, r)) for r in rows))["matrix"], rows)

    def test_sparse_forms(self):
        found = self.check(groups="group,pop\na,1\nb,1\nc,1\n", ngm="row,col,value\nb,a,2\na,b,3\n")
        self.assertEqual(found["matrix"], [[0, 3, 0], [2, 0, 0], [0, 0, 0]])
        self.warned(found, 'no entry for 1 of the groups, such as "c"')
        found = self.check(ngm=MARKET.replace("real general", "pattern symmetric") + "2 2 1\n2 1\n")
        self.assertEqual(found["matrix"], [[0, 1], [1, 0]])
        ring = "".join(f"town {i},town {(i + 1) % 20000},2\n" for i in range(20000))
        self.near(self.check(ngm=ring)["radius"], 2)

    def test_a_large_matrix_in_either_order(self):
        names = [f"t{i}x" for i in range(410)]
        matrix = "\n".join([",".join(names)] + [",".join([str(i + 1)] * 410) for i in range(410)])
        for order in 1, -1:  # n_i K_ki = n_k K_ik only if each row meets its own population
            people = "".join(f"{name},{i + 1}\n" for i, name in list(enumerate(names))[::order])
            found = self.check(groups=people, ngm=matrix)
            self.assertEqual((round(found["radius"], 3), found["unmatched_contacts"]), (410 * 411 / 2, 0))

    def test_a_transpose_is_suggested_and_never_made(self):
        people, turned = "group,pop\na,100\nb,400\n", "1,2\n8,1\n"
        found = self.check(groups=people, contacts=turned)
        self.assertEqual(found["matrix"], [[1, 2], [8, 1]])
        self.warned(found, "much better transposed.*give --transpose")
        found = self.check("--transpose", groups=people, contacts=turned)
        self.assertEqual((found["matrix"], found["unmatched_contacts"], found["warnings"]), ([[1, 8], [2, 1]], 0, []))
        self.warned(self.check(contacts=",participants\n,a,b\na,1,2\nb,3,4\n"), "participants are in the columns")
        found = self.check(ngm="infector,infectee,value\na,a,1\na,b,2\nb,a,3\nb,b,4\n")
        self.assertEqual(found["matrix"], [[1, 3], [2, 4]])

    def test_symmetrize(self):
        people = "group,pop\na,100\nb,400\n"
        found = self.check("--symmetrize", groups=people, contacts="1,6\n2.5,1\n")
        self.assertEqual((found["matrix"], found["warnings"]), ([[1, 8], [2, 1]], []))
        found = self.check("--symmetrize", groups=people, ngm="1,1\n28,1\n")
        self.near(found["matrix"], [[1, 4], [16, 1]])
        self.warned(found, 'more than twofold .row "a", column "b" grows 4 times')
        many = "".join(f"{100 * (1 + i)}\n" for i in range(40))
        found = self.check("--symmetrize", groups=many, contacts=MARKET + "40 40 1\n1 2 8\n")
        self.assertEqual([row[:2] for row in found["matrix"][:2]], [[0, 4], [2, 0]])


main()
