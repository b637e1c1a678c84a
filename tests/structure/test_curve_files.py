"""Still-water curves as loading programs and spreadsheets save them, for the sample ship: 60 m, amidships at x = 30."""

import io
import re
import zipfile

import openpyxl
import pytest
from pytest import approx

import hullcheck
from hullcheck import InputError
from hullcheck.structure import spreadsheets
from hullcheck.structure.curve_files import with_curves
from hullcheck.structure.ship_file import load_ship_file
from hullcheck.structure.turning import in_ship_axes
from tests.models import SAMPLES, ship_file

FRAMES = {"zero_x_m": 0, "spacings": [{"from_frame": 0, "spacing_mm": 600}]}
HEAD = "x from AP [m],BM [kNm] (hogging +),SF [kN]\n"
PLAIN = HEAD + "0,0,0\n15,12000,1200\n45,-3000,-600\n60,0,0\n"


@pytest.fixture
def read(tmp_path):
    def read(content, tables=None, **keys):
        (tmp_path / "loads").write_bytes(content.encode() if isinstance(content, str) else content)
        file = ship_file(hull_girder={"curves": [{"file": "loads"} | keys]}, **({"frames": FRAMES} | (tables or {})))
        return with_curves(file, tmp_path).hull_girder.still_water.curves

    return read


def essentials(curves):
    """Hogging and shear at 15 m aft of amidships, and sagging at 15 m forward."""
    places = ("hogging", -15), ("shear", -15), ("sagging", 15)
    return [max((curve.greatest(x, x) for curve in curves[load]), default=None) for load, x in places]


def workbook(**sheets):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(saved)
    return saved.getvalue()


def patched(content, change):
    saved = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if "worksheets" in name else old.read(name))
    return saved.getvalue()


POLISH = (
    "Wytrzymałość wzdłużna\r\nWyporność: 1 900 t\r\nMoment dodatni = wygięcie\r\n\r\n"
    "Wręg;Odległość od PR;Siła tnąca;Moment gnący;% dop.\r\n;[m];[kN];[kNm];\r\n"
    "0;0,0;0;0;0\r\n25;15,0;1\u00a0200,0;12 000,0;40\r\n75;45,0;-600,0;-3.000,0;10\r\n100;60,0;0;0;0\r\n"
    "Maks.;15,0;1200;12000;40\r\nStrona 1\r\n"
)
FILES = {
    "plain": PLAIN,
    "mark": PLAIN.encode("utf-8-sig"),
    "utf-16 with tabs": PLAIN.replace(",", "\t").encode("utf-16"),
    "polish": POLISH.encode("cp1250"),
    "descending": HEAD + "60,0,0\n45,-3000,-600\n15,12000,1200\n0,0,0\n",
    "thousands": HEAD + '0.0,0,0\n15,"12,000","1,200"\n45,"(3,000)",\u2212600\n60,0,0\n',
    "amidships": "x from midship (+fwd) [mm];Ms [MNm] + sag / - hog;Qs [MN]\n-15000;-12;1,2\n15000;3;0\n",
    "counting aft": "Distance aft of midships [m];Ms [kNm] (sagging negative);Qs [kN]\n15;12000;1200\n-15;-3000;0\n",
    "from the bow": PLAIN.splitlines()[0].replace("AP", "FP") + "\n15,-3000,0\n45,12000,1200\n",
    "tonnes": "X_AP (m),Shear (t),Moment (t.m) hog +ve\n15,122.3616,1223.616\n45,0,-305.904\n",
    "multiplied": "Long. Pos. from AP m,Shear x10^3 kN,Moment kNm x 1000 (+ hog)\n15,1.2,12\n45,0,-3\n",
    "frames": "Frame,BM [kNm] (hogging +),SF [kN]\nFr. 24+600,12000,1200\n#75,-3000,0\n",
    "envelope": "x from AP [m],Hogging [kNm],Sagging (-) [kNm],SF+ [kN],SF- [kN]\n15,12000,10,5,-1200\n45,1,3000,9,0\n",
    "conditions": "positive = hogging\n,Ballast 10% stores,,Full,\nx from AP [m],BM [kNm],SF [kN],BM [kNm],SF [kN]\n"
    "15,12000,5,1,1200\n45,9,1,-3000,1\n",
    "merged": "x from AP [m],Bending moment [kNm] hog +,,Shear [kN],\n,Ballast,Full,Ballast,Full\n"
    "15,1,12000,5,1200\n45,9,-3000,1,1\n",
    "titled": "Bending moments in kNm; hogging is positive\nx from AP [m],Lightweight,Load 2,SF [kN]\n"
    "15,12000,1,1200\n45,1,-3000,1\n",
    "stacked": "Ballast\n" + HEAD + "15,12000,1\n45,0,1\n\nFull\n" + HEAD + "15,1,1200\n45,-3000,1\n",
    "listed": "Condition," + HEAD + "A,15,12000,1\nA,45,0,1\nMax draught,15,1,1200\nMax draught,45,-3000,1\n",
    "side by side": HEAD.strip() + ",," + HEAD + "15,12000,1,,45,-3000,1\n45,0,1,,15,1,1200\n",
    "with limits": HEAD.strip() + ",Permissible BM [kNm],Weight [t/m],Buoyancy [t]\n"
    "15,12000,1200,50000,9,900\n45,-3000,0,50000,9,900\n",
    "marked peak": "Remark," + HEAD + ",0,0,0\nmax,15,12000,1200\nmin,45,-3000,0\n,60,0,0\n",
    "named by figures": "Moments [kNm], + hog\nx from AP [m],Draught 4.0 m,Cargo 100 t,SF [kN]\n"
    "15,12000,1,1200\n45,1,-3000,1\n",
    "two conventions": "x from AP [m],BM [kNm] hog +,BM [kNm] sag +,SF [kN]\n15,0,-12000,1200\n45,-3000,0,0\n",
    "jump": HEAD + "0,0,0\n15,12000,1200\n15,12000,-300\n45,-3000,0\n",
    "sheets": workbook(
        Notes=[["Ship", "Anna"]],
        Ballast=[["Report"], [], HEAD.split(","), [15, 12000, 1], [45, 0, 1]],
        Full=[[None, *HEAD.split(",")], [None, 15, 1, "1 200"], [None, 45, -3000, 1]],
    ),
    "formulas": patched(
        workbook(Curves=[HEAD.split(","), [15, "=6000*2", 1200], [45, -3000, 0]]),
        lambda xml: re.sub(rb"</f><v ?(/>|></v>)", b"</f><v>12000</v>", xml),
    ),
}


@pytest.mark.parametrize("name", FILES)
def test_the_same_curves_in_any_dress(read, name):
    assert essentials(read(FILES[name])) == approx([12_000, 1200, 3000], rel=1e-5)


def table(x="x from AP [m]", moment="BM [kNm] hog +", factor=1, zero=0):
    rows = ((0, 0, 0), (15, 12_000, 1200), (45, -3000, -600), (60, 0, 0))
    return f"{x};{moment};SF [kN]\n" + "".join(f"{at - zero};{m / factor:g};{q}\n" for at, m, q in rows)


LEGENDS = [
    "-: sagging +: hogging",
    "hog/sag (+/-)",
    "-/+ = sag/hog",
    "[-] sag [+] hog",
    "- for sagging + for hogging",
    "negative when sagging positive when hogging",
]
FACTORS = {"103 kNm": 1000, "kNm x103": 1000, "kNm x 1.0E+03": 1000, "kNm x 10": 10, "10 kNm": 10}
WAYS = ["negative aft of midship", "- aft of midship", "ujemne ku rufie", "fwd/aft of midship", "aft/fwd: -/+"]


@pytest.mark.parametrize(
    "content",
    [
        *(table(moment=f"BM [kNm] {legend}") for legend in LEGENDS),
        *(table(moment=f"BM [{unit}] hog +", factor=factor) for unit, factor in FACTORS.items()),
        *(table(f"x from midship [m] ({way})", zero=30) for way in WAYS),
        table("x from midship [m]", zero=30) + "Peak at x = 15.0 m aft of midship\n",
        "Hulls 101/102, 60 x 10 m: bending moments\n" + table(),
        "All values x 100\n" + HEAD + "15,120,12\n45,-30,0\n",
        "x from AP [m],BM [kNm] hog +,Shear,\n,,Ballast [t],Full deadweight [t]\n15,12000,9,122.3616\n45,-3000,0,1\n",
    ],
    ids=lambda content: content.splitlines()[0],
)
def test_legends_and_factors_are_not_read_backwards(read, content):
    assert essentials(read(content)) == approx([12_000, 1200, 3000], rel=1e-5)


@pytest.mark.parametrize("heading", ["Abs. BM [kNm]", "BM [kNm] (- sagging)"])
def test_figures_whose_sense_is_open_count_in_both(read, heading):
    assert essentials(read(f"x from AP [m],{heading}\n15,12000\n45,3000\n", positive="hogging")) == [12_000, None, 3000]


def test_the_perpendicular_may_lie_on_either_side_of_that_of_the_rules(read):
    [curve] = read(PLAIN)["hogging"]
    for x in (-17, -13):
        assert max(curve.greatest(*place) for place in curve.possible_places(x, x)) == 12_000


def test_keys_tell_what_the_headings_do_not(read):
    keys = {"position_unit": "mm", "moment_unit": "KN m", "shear_unit": "kN", "positive": "sagging", "decimal": ","}
    curves = read("x;M;Q;Trim\n10.000;-12.000;1.200;1\n40.000;3.000;0;1\n", zero_x_m=5, skip=["trim"], **keys)
    assert essentials(curves) == approx([12_000, 1200, 3000])


def test_positions_in_a_model_that_points_the_other_way(read):
    turned = {"model": {"forward": "-x"}, "frames": FRAMES | {"zero_x_m": 60}}
    in_model = HEAD.replace("from AP", "model") + "45,12000,1200\n15,-3000,0\n"
    for content in (in_model, FILES["frames"], PLAIN):
        assert essentials(read(content, turned)) == approx([12_000, 1200, 3000])


def test_a_hogging_column_says_nothing_of_sagging(read):
    assert essentials(read("x from AP [m],Hogging [kNm]\n15,-12000\n45,0\n")) == [12_000, None, None]


def test_an_unknown_direction_is_kept_open(read):
    [curve] = read(HEAD.replace("AP", "amidships") + "-15,12000,900\n15,0,1\n")["hogging"]
    assert max(curve.greatest(*place) for place in curve.possible_places(15, 15)) == 12_000


@pytest.mark.parametrize(
    ("content", "keys", "message"),
    [
        (PLAIN.replace(" (hogging +)", ""), {}, 'Add positive = "hogging"'),
        (PLAIN.replace("(hogging +)", "- hogging"), {}, "which sign is which"),
        (PLAIN, {"positive": "sagging"}, "it says hogging, but positive"),
        (PLAIN.replace(" [kNm]", ""), {}, "Add moment_unit"),
        ("Displacement 1900 t\n" + PLAIN.replace(" [kN]", ""), {}, "Add shear_unit"),
        (PLAIN, {"moment_unit": "tm"}, 'it says kNm, but moment_unit = "tm"'),
        (PLAIN.replace(" from AP", ""), {}, "where it counts from"),
        (PLAIN.replace(" [m]", ""), {}, "Add position_unit"),
        (PLAIN.replace("[m]", "[mm]"), {}, "does not fit a ship of 60 m"),
        (PLAIN.replace("AP", "midship"), {}, "does not fit"),
        (PLAIN.replace("[kNm]", "[MNm]"), {}, "Check the unit"),
        (PLAIN.replace("12000", "12.000"), {}, r'row 3: "12.000" may be 12 or 12000'),
        (PLAIN.replace("12000", "12000,5"), {}, "row 3 has a figure under no heading"),
        (PLAIN.replace("12000", "#REF!"), {}, 'row 3: "#REF!" is not a number'),
        (PLAIN.replace("12000", "1e999"), {}, "is not a number"),
        (PLAIN.replace("\n15,", "\n1S,"), {}, "row 3 has a value, but no number as its position"),
        (PLAIN.replace("\n60,", "\n40,"), {}, "row 5 is out of order"),
        (HEAD + "15,12000,1\n15,100,1\n45,9000,1\n45,100,1\n", {}, "another value at the same position"),
        (PLAIN.replace("SF [kN]", "LC2"), {}, 'column "LC2": it is not known'),
        (PLAIN + "Max,13000,1200\n", {}, "row 6 states a peak that the table misses"),
        (HEAD + "15,0,1\n45,0,1\n", {}, "all zero"),
        (PLAIN.removeprefix(HEAD), {}, "no table of positions"),
        (workbook(A=[HEAD.split(","), [15, "=1+1", 1], [45, 1, 1]]), {}, "formula without a saved value"),
        (workbook(A=[HEAD.split(","), [15, 1, 1], [45, 1, 1]], B=[[1, 2]] * 3), {}, 'sheet "B": no column'),
        (FILES["sheets"][:900], {}, "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), {}, "old or an encrypted"),
        (" ", {}, "is empty"),
        (table(moment="BM [kNm] (000) hog +", factor=1000), {}, "reach only 12 kNm"),
        (HEAD + "0.0,0,0\n15.5,12000,1.200\n", {}, "reach only 1.2 kN"),
        ("Permissible moment: 52000 kNm\n" + table(moment="BM hog +"), {}, "Add moment_unit"),
        ("Moments in tm\n" + table(moment="BM hog +"), {"moment_unit": "kNm"}, "it says tm"),
        (table("x [m]", zero=30), {"zero_x_m": 30}, "Add counts"),
        (HEAD.strip() + ",Type\n15,12000,1200,HOG\n45,3000,0,SAG\n", {}, "row 3 is marked as sagging"),
        (PLAIN + "Station,BM [tm],SF [t]\n0,0,0\n30,9000,900\n", {}, "row 6 changes the unit"),
        ("Station,BM [kNm],SF [kN]\n0,0,0\n30,9000,900\n60,0,0\n\n" + PLAIN, {}, "row 4 has figures that belong to no"),
        (PLAIN + "Station,0,15,30,45,60\nBM,0,9000,20000,9000,0\n", {}, "row 7 has figures that belong to no"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_what_could_lower_a_load_is_refused(read, content, keys, message):
    with pytest.raises(InputError, match=message):
        read(content, **keys)


def test_frames_need_their_table(read):
    with pytest.raises(InputError, match=r"Add \[frames\]"):
        read(FILES["frames"], {"frames": None})


def test_the_size_limits(read):
    for content, message in (
        (b"1," * spreadsheets.LIMIT_BYTES, "larger than 2 MB"),
        (("1," * 400 + "\n") * 600, "more than 200,000 cells"),
        (patched(FILES["formulas"], lambda xml: xml + b" " * spreadsheets.LIMIT_UNPACKED_BYTES), "unpacks to more"),
    ):
        with pytest.raises(InputError, match=message):
            read(content)


def beside_ship_file(folder, name):
    (folder / name).write_text(PLAIN)
    text = (SAMPLES / "ship.toml").read_text().replace("[hull_girder]", f'[hull_girder]\ncurves = "{name}"')
    (folder / "ship.toml").write_text(text)
    return folder / "ship.toml"


def test_the_file_lies_beside_the_ship_file_and_survives_turning(tmp_path):
    ship = load_ship_file(beside_ship_file(tmp_path, "loads.csv"))
    turned = in_ship_axes(ship, ship.model.axes.of("-x", "+z")).hull_girder.still_water
    assert (list(turned.files), essentials(turned.curves)) == ([tmp_path / "loads.csv"], [12_000, 1200, 3000])


def test_a_curve_file_is_never_overwritten(tmp_path):
    with pytest.raises(InputError, match=r"results\.json"):
        hullcheck.check(SAMPLES / "hold.ifc", ship=beside_ship_file(tmp_path, "results.json"), out=tmp_path)
    assert (tmp_path / "results.json").read_text() == PLAIN
