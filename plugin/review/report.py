"""report.html: one file that opens offline."""

import base64
import hashlib
from importlib import metadata, resources
from itertools import chain

from hullcheck import wording
from hullcheck.review.drawings import midship_section_svg, modulus_along_length_svg
from hullcheck.review.report_model import pack_model
from hullcheck.review.report_packing import Pack
from hullcheck.review.report_results import pack_results
from hullcheck.review.report_summary import few, summary_of
from hullcheck.review.run import CheckedRun
from hullcheck.writeback.annotations import COLOURS

# They are joined in this order and share one scope.
_SCRIPTS = (
    "elements",
    "data",
    "wording",
    "colours",
    "shapes",
    "layer",
    "viewer",
    "controls",
    "calculation",
    "details",
    "findings",
    "printing",
    "main",
)


def report_html(run: CheckedRun) -> bytes:
    from jinja2 import Environment, FunctionLoader, StrictUndefined

    environment = Environment(
        loader=FunctionLoader(_page_file),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_as_text,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "amount": wording.amount,
        "count": wording.count,
        "few": few,
        "flat": chain.from_iterable,
        "keys_in_words": wording.keys_in_words,
        "part_names": wording.part_names,
        "place": wording.place,
        "shortfall": wording.shortfall,
        "thousands": "{:,.0f}".format,
    }
    own_script = '"use strict";\n' + "\n".join(_page_file(f"{name}.js") for name in _SCRIPTS)
    scripts = [_page_file("three.min.js"), own_script]
    page = environment.get_template("report.html.jinja").render(
        **summary_of(run),
        section=midship_section_svg(run),
        modulus=modulus_along_length_svg(run),
        colours={status: bytes(round(255 * each) for each in colour).hex() for status, colour in COLOURS.items()},
        version=_version(),
        style=_page_file("screen.css") + _page_file("print.css"),
        data=_data(run),
        scripts=scripts,
        script_hashes=[base64.b64encode(hashlib.sha256(script.encode()).digest()).decode() for script in scripts],
        three_licence=_page_file("three.LICENSE.txt"),
    )
    return page.encode(errors="replace")


def _version() -> str:
    try:
        return metadata.version("hullcheck")
    except metadata.PackageNotFoundError:
        return "(run from source)"


def _page_file(name: str) -> str:
    return (resources.files("hullcheck.review") / "page" / name).read_text(encoding="utf-8")


def _as_text(value: object) -> object:
    """Markup is a subclass of str, and passes unchanged."""
    return wording.printable(value) if type(value) is str else value


def _data(run: CheckedRun) -> str:
    pack, parts = Pack(), [part for model in run.models for part in model.parts]
    part_numbers = {part.id: number for number, part in enumerate(parts)}
    pack_model(pack, run, parts)
    pack_results(pack, run, part_numbers)
    for name, rows in (("unrecognised", run.structure.unrecognised), ("outfit", run.structure.outfit)):
        pack.content[name] = [
            {"parts": pack.lists[tuple(part_numbers[each] for each in row.part_ids)], "point": row.centroid_m}
            for row in rows
        ]
    return pack.encoded()
