"""Workbooks, written here part by part."""
import io
import struct
import zipfile

from reading import Reading, main

PERCENT, DAY_AND_MONTH, MONTH_AND_YEAR = 1, 2, 3
STYLES = ('<styleSheet><numFmt numFmtId="164" formatCode="mmm\\-yy"/><cellXfs><xf numFmtId="0"/>'
          '<xf numFmtId="10"/><xf numFmtId="16"/><xf numFmtId="164"/></cellXfs></styleSheet>')


def workbook(prologue="", **sheets):
    """A cell is text, a number, a pair of a number and a style, or None. Tables start at B2."""
    strings, parts = [], {"xl/styles.xml": STYLES}

    def cell(place, value):
        if isinstance(value, str):
            strings.append(f"<si><r><t>{value[:1]}</t></r><r><t>{value[1:]}</t></r></si>")
            return f'<c r="{place}" t="s"><v>{len(strings) - 1}</v></c>'
        number, style = value if isinstance(value, tuple) else (value, 0)
        return "" if value is None else f'<c r="{place}" s="{style}"><f>A1</f><v>{number}</v></c>'

    for name, rows in sheets.items():
        parts[f"xl/{name}.xml"] = prologue + "<worksheet>" + "".join(
            f'<row r="{r}">' + "".join(cell(f"{chr(66 + c)}{r}", v) for c, v in enumerate(row)) + "</row>"
            for r, row in enumerate(rows, 2)) + "</worksheet>"
    parts["xl/strings.xml"] = f"<sst>{''.join(strings)}</sst>"
    parts["xl/workbook.xml"] = "<workbook>" + "".join(f'<sheet name="{n}" r:id="{n}"/>' for n in sheets) + "</workbook>"
    links = [(name, "worksheet") for name in sheets] + [("strings", "sharedStrings"), ("styles", "styles")]
    parts["xl/_rels/workbook.xml.rels"] = "<Relationships>" + "".join(
        f'<Relationship Id="{name}" Type="x/{kind}" Target="{name}.xml"/>' for name, kind in links) + "</Relationships>"
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as file:
        for name, xml in parts.items():
            file.writestr(name, xml)
    return archive.getvalue()


COUNTRIES = workbook(Notes=[["About these matrices"]], Italy=[["X1", "X2"], [1, 2], [3, 4.125]], Peru=[[5, 6], [7, 8]])


class Workbooks(Reading):
    def setUp(self):
        super().setUp()
        if "cannot read workbooks" in self.command("check", ngm=COUNTRIES).stderr:
            self.refused("save as CSV", ngm=COUNTRIES)
            self.skipTest("built without zlib and expat")

    def test_sheets_are_chosen_by_name_or_number(self):
        self.assertEqual(self.check("--sheet", "italy", ngm=COUNTRIES)["matrix"], [[1, 2], [3, 4.125]])
        self.assertEqual(self.check("--sheet", "3", ngm=COUNTRIES)["matrix"], [[5, 6], [7, 8]])
        self.refused('--sheet NAME among its 3: "Notes", "Italy", "Peru"', ngm=COUNTRIES)
        self.refused('no sheet "Chad"', "--sheet", "Chad", ngm=COUNTRIES)

    def test_one_workbook_can_hold_several_files(self):
        book = workbook(groups=[["group", "pop"], ["a", 5]], Home=[[2]], Work=[[3]])
        found = self.check("--sheet", "ngm=Work", groups=book, ngm=book)
        self.assertEqual((found["population"], found["radius"]), (5, 3))

    def test_styles_give_percents_and_age_bands_back(self):
        found = self.check(groups=workbook(Notes=[["Invented"]], Data=[
            ["age", "pop", "IFR %"], ["0-4", 1.234, (0.001, PERCENT)],
            [(44444, DAY_AND_MONTH), 2, (0.02, PERCENT)], [(41913, MONTH_AND_YEAR), 3, 3]]))
        self.assertEqual(found["groups"], ["0-4", "5-9", "10-14"])
        self.near([found["by_group"][key] for key in ("population", "fatality")], [[1.234, 2, 3], [0.001, 0.02, 0.03]])

    def test_a_missing_cell_is_named(self):
        for hole, shown in (None, "an empty cell"), ("NA", '"NA"'):
            self.refused(rf'\[M\]:4: .*row "b", column "a" \({shown}\)',
                         ngm=workbook(M=[[None, "a", "b"], ["a", 1, 2], ["b", hole, 4]]))

    def test_damage_and_bombs_are_refused(self):
        self.refused("damaged", ngm=COUNTRIES[:-40])
        self.refused("damaged", ngm=workbook('<!DOCTYPE a [<!ENTITY b "c">]>', M=[[1]]))
        huge = bytearray(workbook(M=[[1]]))
        struct.pack_into("<I", huge, huge.index(b"PK\x01\x02") + 24, 2_000_000_000)
        self.refused("unzipped.*limit of 1 GB", ngm=huge)
        self.refused("old .xls", ngm=b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1")


main()
